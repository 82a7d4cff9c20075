"""Writes works as RIS. Each value is one line, so no harvested text can begin a tag."""

from collections.abc import Iterable
from typing import TextIO

from harvester.export.names import cited_names
from harvester.results import WorkEntry

_TYPES = {"paper": "JOUR", "patent": "PAT", "report": "RPRT", "project": "GRANT"}


def write_ris(stream: TextIO, entries: Iterable[WorkEntry]) -> None:
    for entry in entries:
        stream.writelines(f"{tag}  - {' '.join(value.split())}\r\n" for tag, value in _fields(entry) if value.strip())
        stream.write("ER  - \r\n\r\n")


def _fields(entry: WorkEntry) -> list[tuple[str, str]]:
    return [
        ("TY", _TYPES[entry.kind]),
        ("ID", str(entry.work)),
        *(("AU", ", ".join(filter(None, name))) for name in cited_names(entry.authors)),
        ("TI", entry.title),
        *(("TT", title) for title in entry.other_titles),
        ("T2", entry.venue),
        *(("AD" if entry.kind == "paper" else "PB", name) for name in entry.organizations),
        ("PY", str(entry.year or "")),
        ("DA", entry.date.replace("-", "/")),
        ("DO", entry.doi),
        ("M1", entry.identifiers.get("patent_application", "")),
        ("UR", entry.url),
        *(("KW", keyword) for keyword in entry.keywords),
        ("AB", entry.abstract),
        *([("M3", "Retracted Publication"), ("N1", "Retracted")] if entry.retracted else []),
    ]
