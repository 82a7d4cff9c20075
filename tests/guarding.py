"""Puts the guard against outside addresses into processes."""

import os
import runpy
from pathlib import Path

OFFLINE = Path(__file__).resolve().parent / "offline"


def guard_this_process():
    runpy.run_path(str(OFFLINE / "sitecustomize.py"))


def guarded_path(variables):
    """The PYTHONPATH for a child process."""
    return os.pathsep.join(filter(None, [str(OFFLINE), variables.get("PYTHONPATH")]))
