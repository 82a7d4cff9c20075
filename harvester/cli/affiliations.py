"""The commands that load the ROR registry and match affiliation strings."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Typer

import harvester
from disambig.works import Affiliation
from harvester.cli.options import Db, Output, open_store, open_toolkit
from harvester.cli.reports import print_resolution
from harvester.cli.terminal import counted, csv_output, say
from harvester.export.suffixes import format_by_name
from harvester.sources.tables import read_table
from harvester.spreadsheet import write_csv
from harvester.whole_files import refuse_to_overwrite

ADDED_COLUMNS = ["ror_ids", "institutions", "department", "place"]
commands = Typer(no_args_is_help=True, help="Load the ROR registry; match affiliation strings.")


@commands.command()
def update(context: Context, db: Db = None) -> None:
    """Download the newest ROR dump and normalise the store with it."""
    _load(context, db, None)


@commands.command("import")
def import_dump(
    context: Context, file: Annotated[Path, Argument(help="ROR's zip or JSON, or JSON Lines.")], db: Db = None
) -> None:
    """Load a ROR dump and normalise the store with it."""
    _load(context, db, file)


@commands.command()
def match(
    table: Annotated[Path, Argument(metavar="CSV", help="Has a column `affiliation`.")], output: Output = None
) -> None:
    """Print each row with the ROR ids, institutions, department and place of its affiliation."""
    refuse_to_overwrite(output, table)
    format_by_name(output, ["csv"])
    rows = [row for _, row in read_table(table, ["affiliation"])]
    kept = [column for column in (rows[0] if rows else ["affiliation"]) if column not in ADDED_COLUMNS]
    with open_toolkit() as toolkit, csv_output(output, for_excel=True) as stream:
        matches = toolkit.match_affiliations(row["affiliation"] for row in rows)
        lines = ([row[column] for column in kept] + _added(found) for row, found in zip(rows, matches, strict=True))
        write_csv(stream, kept + ADDED_COLUMNS, lines)


def _load(context: Context, db: str | None, file: Path | None) -> None:
    with open_toolkit() as toolkit:
        count = toolkit.load_ror(file)
    say(f"Indexed {counted(count, 'organisation')}.")
    if Path(db or context.obj or harvester.Settings.load().store_location).expanduser().exists():
        with open_store(context, db) as store:
            resolution = store.resolve()
        print_resolution(resolution)


def _added(found: Affiliation) -> list[str]:
    ror_ids = [institution.id for institution in found.institutions if institution.id.startswith("https://ror.org/")]
    names = [institution.name for institution in found.institutions]
    return [" ".join(ror_ids), "; ".join(names), found.department, found.place]
