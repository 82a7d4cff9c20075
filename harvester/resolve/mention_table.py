"""Reads tables whose rows name mentions by `record`, `position` and, where an id is ambiguous, `source`."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from harvester.records import RecordKey
from harvester.sources import BadRow
from harvester.sources.tables import read_table
from harvester.spreadsheet import unguard_cell

RecordPosition = tuple[RecordKey, int]


def read_mention_table(
    path: Path, known: Collection[RecordPosition], columns: Sequence[str] = ()
) -> Iterator[tuple[RecordPosition, dict[str, str]] | BadRow]:
    """Each row with the author position that it names, and with its `line`. `columns` are required besides."""
    sources_of = defaultdict(set)
    for (source, record), _ in known:
        sources_of[record].add(source)
    for line, row in read_table(path, ["record", "position", *columns]):
        record = row["record"] if row["record"] in sources_of else unguard_cell(row["record"])
        sources = sources_of.get(record, set())
        if source := row.get("source", ""):
            sources = sources & {source}
        position = row["position"].removesuffix(".0")  # As a spreadsheet may save a whole number.
        if not sources:
            cause = f"there is no record {record!r} with authors" + (f" from {source}" if source else "")
        elif len(sources) > 1:
            cause = f"the record {record!r} is in {' and '.join(sorted(sources))}; add a column `source`"
        elif not position.isdecimal() or (mention := ((min(sources), record), int(position[:9]))) not in known:
            cause = f"the record {record!r} has no author at position {position!r}; the first is 0"
        else:
            yield mention, row | {"line": f"line {line}"}
            continue
        yield BadRow(f"line {line}", cause)
