"""Runs the real command under a cap on memory and CPU time. Past either, it ends without our own message."""

import json
import subprocess
import sys
from types import SimpleNamespace

import pytest

pytest.importorskip("resource")

_CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, ({megabytes} << 20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, ({seconds},) * 2)
from harvester.cli import main
main()
"""


def capped(*arguments, megabytes=700, seconds=30, **options):
    code = _CAPPED.format(megabytes=megabytes, seconds=seconds)
    done = subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options
    )
    assert "Traceback" not in done.stderr and "MemoryError" not in done.stderr, done.stderr[-2000:]
    return done


def converted(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    done = capped("convert", path)
    titles = [json.loads(line)["title"] for line in done.stdout.splitlines()]
    return SimpleNamespace(status=done.returncode, titles=titles, messages=done.stderr.splitlines())
