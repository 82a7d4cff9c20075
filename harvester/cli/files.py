"""The commands that need no store: convert and cluster."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated

import msgspec
from typer import Argument, Option

from harvester.bad_rows import BadRowLog
from harvester.cli.options import Jobs, Method, Output, open_toolkit
from harvester.cli.skipping import end_if_skipped
from harvester.cli.terminal import csv_output
from harvester.export.suffixes import format_by_name
from harvester.export.tables import json_line
from harvester.records import Record
from harvester.results import Assignment
from harvester.spreadsheet import write_csv
from harvester.whole_files import refuse_to_overwrite

File = Annotated[Path, Argument(help="The format is detected from the content.", readable=False)]


def convert(file: File) -> None:
    """Print a file's records in the record format."""
    bad_rows = BadRowLog(file)
    with open_toolkit() as toolkit:
        for record in bad_rows.sift(toolkit.convert(file)):
            print(_json_line(record))
    end_if_skipped(bad_rows.count)


def cluster(
    file: File,
    only: Annotated[
        Path | None, Option(metavar="CSV", help="The `record, position` to cluster; the rest serve as co-authors.")
    ] = None,
    method: Method = "auto",
    jobs: Jobs = 1,
    output: Output = None,
) -> None:
    """Find the people in a file, without a store, and write `record, position, person`."""
    refuse_to_overwrite(output, file, only)
    format_by_name(output, ["csv"])
    with open_toolkit() as toolkit:
        result = toolkit.cluster(file, only=only, method=method, jobs=jobs)
    columns = ["source"] * _ids_are_ambiguous(result.assignments) + ["record", "position", "person"]
    with csv_output(output) as stream:
        write_csv(stream, columns, ([getattr(row, column) for column in columns] for row in result.assignments))
    end_if_skipped(result.skipped)


def _json_line(record: Record) -> str:
    fields = {"source": record.source, "id": record.id, "kind": record.kind} | msgspec.to_builtins(record)
    return json_line(fields)


def _ids_are_ambiguous(assignments: list[Assignment]) -> bool:
    sources = defaultdict(set)
    for row in assignments:
        sources[row.record].add(row.source)
    return any(len(names) > 1 for names in sources.values())
