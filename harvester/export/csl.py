"""Writes works as a CSL-JSON array, an item on each line."""

from collections.abc import Iterable, Mapping
from typing import TextIO

from harvester.export.names import cited_names
from harvester.export.tables import json_line
from harvester.results import WorkEntry

_TYPES = {"paper": "article-journal", "patent": "patent", "report": "report", "project": "document"}


def write_csl_json(stream: TextIO, entries: Iterable[WorkEntry]) -> None:
    stream.write("[")
    for number, entry in enumerate(entries):
        stream.write((",\n" if number else "\n") + json_line(_item(entry)))
    stream.write("\n]\n")


def _item(entry: WorkEntry) -> dict[str, object]:
    names = cited_names(entry.authors)
    date = [int(part) for part in (entry.date or str(entry.year or "")).split("-") if part]
    return _filled(
        {
            "id": f"work-{entry.work}",
            "type": _TYPES[entry.kind],
            "title": entry.title,
            "author": [_filled(name._asdict()) if name.given else {"literal": name.family} for name in names],
            "container-title": entry.venue,
            "publisher": "" if entry.kind == "paper" else "; ".join(entry.organizations),
            "issued": date and {"date-parts": [date]},
            "DOI": entry.doi,
            "PMID": entry.identifiers.get("pmid"),
            "call-number": entry.identifiers.get("patent_application"),
            "URL": entry.url,
            "keyword": "; ".join(entry.keywords),
            "abstract": entry.abstract,
            "status": entry.retracted and "retracted",
            "note": entry.retracted and "Retracted",
        }
    )


def _filled(fields: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value}
