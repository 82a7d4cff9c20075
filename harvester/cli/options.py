"""Options that several commands share, and the API objects that they lead to."""

import logging
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

from typer import Context, Option

import harvester
from harvester.cli.terminal import progress_bars
from harvester.errors import StoreError, UsageError
from harvester.results import MentionRef

DONE_IN_PART = 3
log = logging.getLogger(__name__)


def names_folder(text: str) -> bool:
    """Asked of the text as typed, since `Path` drops a closing slash."""
    return text.endswith(("/", os.sep)) or Path(text).is_dir()


def _file_path(text: str) -> Path:
    if names_folder(text):
        raise UsageError(f"{text} names a folder; give --output a file's name")
    return Path(text)


Db = Annotated[
    str | None,
    Option("--db", metavar="STORE", help="A file or a postgresql:// URL; also HARVESTER_DB.", show_default=False),
]
Json = Annotated[bool, Option("--json", help="Print JSON instead of a table.")]
Method = Annotated[str, Option("--method", metavar="NAME", help="auto, or one of those that `methods` lists.")]
Jobs = Annotated[int, Option("--jobs", min=1, metavar="N", help="Processes to cluster in.")]
Output = Annotated[
    Path | None,
    Option("--output", "-o", metavar="FILE", parser=_file_path, help="Write to this file instead of standard output."),
]
By = Annotated[
    str, Option("--by", metavar="NAME", help="Who decides; also HARVESTER_USER. By default, the login name.")
]
Note = Annotated[str, Option("--note", metavar="TEXT", help="Why, for the history.")]
Sources = Annotated[
    list[str] | None, Option("--source", metavar="NAME", help="Where an id is ambiguous: one for all, or one for each.")
]


def source_for_each(sources: list[str] | None, count: int) -> list[str]:
    if sources and len(sources) not in (1, count):
        raise UsageError(f"give --source once for all, or {count} times")
    return (sources or [""]) * (count // len(sources or [""]))


def profile_or_mention(text: str, source: str) -> int | MentionRef:
    record, colon, number = text.rpartition(":")
    if not number.isdecimal() or len(number) > 30:
        raise UsageError(f"{text!r} is neither a profile's id nor RECORD:POSITION")
    return MentionRef(record, int(number), source) if colon else int(number)


@contextmanager
def open_store(context: Context, db: str | None) -> Iterator["harvester.Harvester"]:
    """`--db` may stand before the command's name or after it."""
    with progress_bars() as progress, harvester.Harvester(db or context.obj, progress=progress) as store:
        yield store


@contextmanager
def existing_store(context: Context, db: str | None) -> Iterator["harvester.Harvester"]:
    """For commands that could do only harm, or nothing, with a mistyped path."""
    require_store(context, db)
    with open_store(context, db) as store:
        yield store


@contextmanager
def read_store(context: Context, db: str | None) -> Iterator["harvester.Harvester"]:
    """A mistyped path reads as an empty store, with a warning, and no file is left there."""
    with ExitStack() as stack:
        if missing := missing_store(context, db):
            log.warning("there is no store at %s yet; `import` or `harvest` makes one", missing)
            db = str(Path(stack.enter_context(TemporaryDirectory()), "empty.db"))
        yield stack.enter_context(open_store(context, db))


def require_store(context: Context, db: str | None) -> None:
    if missing := missing_store(context, db):
        raise StoreError(f"there is no store at {missing}")


def missing_store(context: Context, db: str | None) -> str:
    """The store's path, if there is no such file."""
    location = harvester.Settings.load(db=db or context.obj).store_location
    return "" if "://" in location or os.path.lexists(Path(location).expanduser()) else location


@contextmanager
def open_toolkit() -> Iterator["harvester.Toolkit"]:
    with progress_bars() as progress:
        yield harvester.Toolkit(progress=progress)
