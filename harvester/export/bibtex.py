"""Writes works as BibTeX in UTF-8. No harvested text becomes a command or ends a field."""

import re
from collections.abc import Iterable
from typing import TextIO
from urllib.parse import quote

from anyascii import anyascii

from harvester.export.names import CitedName, cited_names
from harvester.results import WorkEntry

# BibTeX counts braces even after a backslash, so they are spelt out.
_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_"}
    | {
        "\\": r"\textbackslash{}",
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)
_UNSAFE_IN_LINK = re.compile(r"[\\{}^\s]")
_SPLITS_NAMES = re.compile(r",|(?<!\S)(?:and|others)(?!\S)", re.IGNORECASE)


def write_bibtex(stream: TextIO, entries: Iterable[WorkEntry]) -> None:
    for entry in entries:
        names = cited_names(entry.authors)
        entry_type, own_fields = _type_and_fields(entry)
        fields = {
            "author": " and ".join(map(_name, names)),
            "title": entry.title and f"{{{_text(entry.title)}}}",  # Inner braces keep its capitals.
            **{name: _text(value) for name, value in own_fields.items()},
            "year": str(entry.year or ""),
            "doi": _link(entry.doi),
            "url": _link(entry.url),
            "keywords": _text("; ".join(entry.keywords)),
            "abstract": _text(entry.abstract),
            "note": "Retracted" if entry.retracted else "",
        }
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        stream.write(f"@{entry_type}{{{_key(entry, names)},\n{lines}}}\n\n")


def _type_and_fields(entry: WorkEntry) -> tuple[str, dict[str, str]]:
    owners = "; ".join(entry.organizations) or entry.venue
    if entry.kind == "paper":
        return "article" if entry.venue else "misc", {"journal": entry.venue}
    if entry.kind == "report":
        return "techreport", {"institution": owners}
    number = entry.identifiers.get("patent_application", "")
    return "misc", {"howpublished": f"{entry.kind.title()} {number}", "institution": owners}


def _key(entry: WorkEntry, names: list[CitedName]) -> str:
    """The work's id makes it unique."""
    surname = re.sub("[^a-z]", "", anyascii(names[0].family).lower())[:20] if names else ""
    return f"{surname or 'work'}{entry.year or ''}-{entry.work}"


def _name(name: CitedName) -> str:
    if not name.given and " " in name.family:
        return f"{{{_text(name.family)}}}"
    parts = [_text(part) for part in (name.family, name.suffix, name.given) if part]
    return ", ".join(f"{{{part}}}" if _SPLITS_NAMES.search(part) else part for part in parts)


def _text(text: str) -> str:
    return " ".join(text.split()).translate(_ESCAPES)


def _link(link: str) -> str:
    """Styles print these fields verbatim, so they cannot take escapes."""
    return _UNSAFE_IN_LINK.sub(lambda found: quote(found[0]), link)
