"""Runs the command in a process that is forked with the slow libraries loaded, which spares a second each time.

No module of ours is loaded beforehand, so the command imports them as it does anywhere.
"""

import multiprocessing
import os
import runpy
import sys
from pathlib import Path
from subprocess import CompletedProcess
from tempfile import TemporaryDirectory

from tests.guarding import guard_this_process, guarded_path

_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    [
        *("alembic.command", "httpx", "lxml.etree", "pluggy", "psycopg", "pydantic_settings", "rapidfuzz"),
        *("rich.progress", "scipy.sparse.csgraph", "sqlalchemy.dialects.sqlite", "sqlmodel", "typer"),
    ]
)


def run_forked(arguments, timeout):
    with TemporaryDirectory() as scratch:
        out, err = Path(scratch, "out"), Path(scratch, "err")
        process = _FORKS.Process(target=_become_command, args=[arguments, dict(os.environ), out, err])
        process.start()
        try:
            process.join(timeout)
            assert process.exitcode is not None, f"{arguments} did not end"
        finally:
            process.kill()
        return CompletedProcess(arguments, process.exitcode, out.read_text("utf-8"), err.read_text("utf-8"))


def _become_command(arguments, variables, out, err):
    guard_this_process()
    os.environ.clear()
    os.environ.update(variables, PYTHONPATH=guarded_path(variables))
    sys.path[:0] = os.environ["PYTHONPATH"].split(os.pathsep)
    for descriptor, path in enumerate([out, err], 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.argv = ["harvester", *arguments]
    runpy.run_module("harvester", run_name="__main__")
