"""Installs the package that a tutorial writes, from that very page."""

import os
import re
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"


def files_of(page):
    return dict(re.findall(r"^`([\w.]+)`:\n\n```\w+\n(.*?)^```", page, re.MULTILINE | re.DOTALL))


def python(*arguments, folder, **variables):
    environment = os.environ | {"PYTHONPATH": str(folder.parent / "installed")} | variables
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(page, parent):
    folder = parent / "package"
    folder.mkdir()
    for name, text in files_of(page).items():
        (folder / name).write_text(text, encoding="utf-8")
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir", "--disable-pip-version-check"]
    python("-m", "pip", "install", *offline, "--target", str(parent / "installed"), ".", folder=folder)
    for module in folder.glob("harvester_*.py"):
        module.unlink()  # Only the installed copy may answer.
    return folder
