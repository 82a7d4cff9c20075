"""Gives a command that has skipped bad rows its exit status."""

from collections.abc import Iterator
from contextlib import contextmanager
from logging import LogRecord

from typer import Exit

from harvester import bad_rows
from harvester.cli.options import DONE_IN_PART
from harvester.cli.terminal import counted, note


def end_if_skipped(skipped: int) -> None:
    if skipped:
        note(f"{counted(skipped, 'bad row')} skipped")
        raise Exit(DONE_IN_PART)


@contextmanager
def watching_bad_rows() -> Iterator[None]:
    """For a job whose result has no count of them. Each is told once, also if its file is read twice."""
    told: set[str] = set()

    def is_new(warning: LogRecord) -> bool:
        before = len(told)
        told.add(warning.getMessage())
        return len(told) > before

    bad_rows.log.addFilter(is_new)
    try:
        yield
    finally:
        bad_rows.log.removeFilter(is_new)
    if told:
        raise Exit(DONE_IN_PART)
