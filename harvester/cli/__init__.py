"""The command line. Exit status: 0 done, 1 failed, 2 wrong usage, 3 done in part, 130 Ctrl-C."""

import gc
import io
import logging
import sys

from disambig.interrupts import heeding_interrupts
from harvester.cli.stopping import repeat_lost_interrupts
from harvester.errors import HarvesterError, UsageError
from harvester.tuning import tune_process

INTERRUPTED = 130


def main() -> None:
    _prepare_process()
    try:
        with heeding_interrupts():
            _run()
    except (KeyboardInterrupt, SystemExit) as end:
        # Within a command, Typer has made an exit of Ctrl-C.
        if isinstance(end, SystemExit) and end.code != INTERRUPTED:
            raise
        print("Stopped. What was committed is kept.", file=sys.stderr)
        sys.exit(INTERRUPTED)


def _run() -> None:
    from harvester.cli.app import app
    from harvester.cli.help import hide_types
    from harvester.cli.terminal import LogHandler, complain

    logging.getLogger("harvester").addHandler(LogHandler())
    logging.getLogger("harvester").setLevel(logging.INFO)
    for library in ("sqlalchemy", "psycopg"):  # They log tracebacks of what the command tells in one line.
        logging.getLogger(library).addHandler(logging.NullHandler())
    hide_types()
    try:
        with heeding_interrupts():
            app(prog_name="harvester")
    except HarvesterError as error:
        complain(str(error))
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except UnicodeEncodeError as error:
        complain(f"{error.object!a} is not valid text; set the terminal to UTF-8")
        sys.exit(2)
    except OSError as error:
        complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(1)
    finally:
        gc.freeze()  # Spares the exit a last search of the caches for garbage.


def _prepare_process() -> None:
    tune_process()
    repeat_lost_interrupts()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
