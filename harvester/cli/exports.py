"""The commands that write out what the store holds."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Annotated, TextIO, TypeGuard

from msgspec.structs import astuple
from typer import Context, Option, Typer

import harvester
from harvester.cli.options import Db, Output, existing_store, read_store
from harvester.cli.query_options import FromYear, Institution, Kinds, ToYear
from harvester.cli.terminal import counted, csv_output, note
from harvester.export.suffixes import format_by_name
from harvester.results import MentionEntry, Selection
from harvester.spreadsheet import write_csv
from harvester.whole_files import refuse_to_overwrite_store

commands = Typer(no_args_is_help=True, help="Write profiles, works or mentions to a file.")
_BY_SUFFIX = "By default, as the output's name suggests, or else csv."


@commands.command()
def authors(
    context: Context,
    format: Annotated[str, Option(metavar="NAME", help=f"csv or jsonl. {_BY_SUFFIX}")] = "",
    institution: Institution = "",
    kinds: Kinds = None,
    from_year: FromYear = None,
    to_year: ToYear = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """A row for each profile, with its works counted by kind."""
    selection = Selection(institution=institution, kinds=tuple(kinds or ()), from_year=from_year, to_year=to_year)
    with _store(context, db, output) as store, _target(output) as target:
        _tell(store, store.export_authors(target, selection, format=format), "profile", output)


@commands.command()
def works(
    context: Context,
    format: Annotated[str, Option(metavar="NAME", help=f"csv, jsonl, bibtex, ris or csl-json. {_BY_SUFFIX}")] = "",
    author: Annotated[int | None, Option(metavar="ID", help="Only the works of this profile.")] = None,
    institution: Institution = "",
    kinds: Kinds = None,
    from_year: FromYear = None,
    to_year: ToYear = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """A row or a bibliography entry for each work."""
    selection = Selection(
        author=author, institution=institution, kinds=tuple(kinds or ()), from_year=from_year, to_year=to_year
    )
    with _store(context, db, output) as store, _target(output) as target:
        _tell(store, store.export_works(target, selection, format=format), "work", output)


@commands.command()
def mentions(context: Context, output: Output = None, db: Db = None) -> None:
    """A row for each author position of each record, with its work and its person."""
    format_by_name(output, ["csv"])
    numbers = count()
    with _store(context, db, output) as store, csv_output(output, for_excel=True) as stream:
        rows = (astuple(entry) for entry, _ in zip(store.mentions(), numbers, strict=False))
        write_csv(stream, MentionEntry.__struct_fields__, rows)
    _tell_written(next(numbers), "mention", output)


@commands.command()
def decisions(context: Context, output: Output = None, db: Db = None) -> None:
    """All decisions, as JSON Lines that `load-decisions` reads into another store."""
    format_by_name(output, ["jsonl"])
    with _store(context, db, output) as store, _target(output) as target:
        _tell_written(store.decisions.export(target), "decision", output)


@contextmanager
def _store(context: Context, db: str | None, output: Path | None) -> Iterator["harvester.Harvester"]:
    """A mistyped store must not put an empty export in the place of a good one."""
    with (existing_store if _is_file(output) else read_store)(context, db) as store:
        refuse_to_overwrite_store(output, store.location)
        yield store


@contextmanager
def _target(output: Path | None) -> Iterator[Path | TextIO]:
    if _is_file(output):
        yield output
    else:
        with csv_output(None) as stream:
            yield stream


def _is_file(output: Path | None) -> TypeGuard[Path]:
    return output is not None and str(output) != "-"


def _tell_written(written: int, noun: str, output: Path | None) -> None:
    if _is_file(output):
        note(f"Wrote {counted(written, noun)} to {output}.")


def _tell(store: "harvester.Harvester", written: int, noun: str, output: Path | None) -> None:
    if written:
        _tell_written(written, noun, output)
    else:
        note(f"No {noun} fits.")
    if waiting := store.status(runs=0).waiting_blocks:
        note(f"Profiles may be out of date, with {counted(waiting, 'unresolved block')}: run `harvester resolve`.")
