"""The commands that write out what the store holds."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, TextIO

from msgspec.structs import astuple
from typer import Context, Option, Typer

import harvester
from harvester.cli.options import Db, Output, read_store
from harvester.cli.query_options import FromYear, Institution, Kinds, ToYear
from harvester.cli.terminal import counted, csv_output, note, refuse_to_overwrite
from harvester.results import MentionEntry, Selection
from harvester.spreadsheet import write_csv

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
    with read_store(context, db) as store, _target(store, output) as target:
        _tell(store, store.export_authors(target, selection, format=format), "profile", target)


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
    with read_store(context, db) as store, _target(store, output) as target:
        _tell(store, store.export_works(target, selection, format=format), "work", target)


@commands.command()
def mentions(context: Context, output: Output = None, db: Db = None) -> None:
    """A row for each author position of each record, with its work and its person."""
    with read_store(context, db) as store:
        refuse_to_overwrite(output, Path(store.location))
        with csv_output(output, for_excel=True) as stream:
            write_csv(stream, MentionEntry.__struct_fields__, map(astuple, store.mentions()))


@commands.command()
def decisions(context: Context, output: Output = None, db: Db = None) -> None:
    """All decisions, as JSON Lines that `load-decisions` reads into another store."""
    with read_store(context, db) as store:
        refuse_to_overwrite(output, Path(store.location))
        with csv_output(output) as stream:
            store.decisions.export(stream)


@contextmanager
def _target(store: "harvester.Harvester", output: Path | None) -> Iterator[Path | TextIO]:
    refuse_to_overwrite(output, Path(store.location))
    if output and str(output) != "-":
        yield output
    else:
        with csv_output(None) as stream:
            yield stream


def _tell(store: "harvester.Harvester", written: int, noun: str, target: Path | TextIO) -> None:
    if not written:
        note(f"No {noun} fits.")
    elif isinstance(target, Path):
        note(f"Wrote {counted(written, noun)} to {target}.")
    if waiting := store.status(runs=0).waiting_blocks:
        note(f"Profiles may be out of date, with {counted(waiting, 'unresolved block')}: run `harvester resolve`.")
