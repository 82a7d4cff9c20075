"""Results go to standard output; progress and warnings to standard error. No text is ever taken for markup."""

import io
import logging
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

import msgspec
from rich import box, progress
from rich.console import Console
from rich.table import Table
from rich.text import Text

from harvester.progress import Progress
from harvester.whole_files import output_path

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# In a pipe nothing is wrapped unless COLUMNS asks for it, so that grep finds whole lines.
_WIDTH = None if sys.stdout.isatty() or "COLUMNS" in os.environ else 400
out = Console(markup=False, highlight=False, emoji=False, width=_WIDTH)
err = Console(markup=False, highlight=False, emoji=False, stderr=True, soft_wrap=True)


def plain(value: object, style: str = "") -> Text:
    return Text("" if value is None else _CONTROLS.sub(" ", str(value)), style)


def say(message: str, style: str = "") -> None:
    out.print(plain(message, style))


def note(message: str) -> None:
    err.print(plain(message))


def complain(message: str) -> None:
    err.print(Text("error: ", "bold red") + plain(message))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Count(int):
    """In a table its digits are grouped, unlike those of an id or a year."""

    def __str__(self) -> str:
        return f"{int(self):,}"


def percent(probability: float) -> str:
    """A model is never certain."""
    return ">99%" if probability > 0.99 else "<1%" if 0 < probability < 0.01 else f"{probability:.0%}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    cells = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column, title in enumerate(header):
        numeric = all(isinstance(row[column], int | float | None) for row in cells)
        table.add_column(title, justify="right" if numeric else "left", overflow="fold", no_wrap=numeric)
    for row in cells:
        table.add_row(*map(plain, row))
    out.print(table)


def print_json(value: object) -> None:
    print(msgspec.json.format(msgspec.json.encode(value)).decode())


@contextmanager
def csv_output(path: Path | None, *, for_excel: bool = False) -> Iterator[TextIO]:
    """The file, or standard output. Excel reads UTF-8 only after a byte-order mark."""
    if path and str(path) != "-":
        encoding = "utf-8-sig" if for_excel else "utf-8"
        with output_path(path) as draft, draft.open("w", encoding=encoding, errors="replace", newline="") as file:
            yield file
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")
    if for_excel and not sys.stdout.isatty():
        sys.stdout.write("\ufeff")
    yield sys.stdout


@contextmanager
def progress_bars() -> Iterator[Progress]:
    bars = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=err,
        transient=True,
        redirect_stdout=False,
    )
    tasks: dict[str, progress.TaskID] = {}

    def update(task: str, done: int, total: int | None) -> None:
        if not err.is_terminal:
            return
        if task not in tasks:
            bars.start()
            tasks[task] = bars.add_task(plain(task).plain, total=total)
        bars.update(tasks[task], completed=done, total=total)

    try:
        yield update
    finally:
        if tasks:
            bars.stop()


class LogHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        label = Text("warning: " if record.levelno >= logging.WARNING else "", "yellow")
        err.print(label + plain(record.getMessage()))
