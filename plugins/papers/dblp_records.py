"""dblp's search hits and dump entries as records."""

import re
from collections import defaultdict
from typing import Any
from urllib.parse import unquote

from harvester.sources import Author, Element, Record

from ..common.values import filled, listed, unwrapped, whole_number
from .arxiv_ids import arxiv_id

RECORD_TAGS = ("article", "inproceedings", "proceedings", "book", "incollection", "phdthesis", "mastersthesis", "data")

_Fields = dict[str, list[str]]
_NAMESAKE_NUMBER = re.compile(r" \d{4}$")
_DOI_LINK = re.compile(r"https?://(?:dx\.)?doi\.[a-z.]+/(10\..+)")
_EXTRA_FIELDS = ("type", "publtype", "volume", "number", "pages", "publisher", "school", "editor", "mdate")


def from_json_hit(hit: dict[str, Any]) -> Record:
    info = hit["info"]
    people = listed((info.get("authors") or {}).get("author"))
    authors = [_author(one) if isinstance(one, str) else _author(one["text"], one.get("@pid")) for one in people]
    return _record({name: [str(text) for text in listed(value)] for name, value in info.items()}, authors)


def from_xml_hit(info: Element) -> Record:
    return _record(_fields(info), _authors(info, "authors/author"))


def from_dump(entry: Element) -> Record:
    fields = _fields(entry) | {name: [value] for name, value in entry.items()} | {"type": [entry.tag]}
    authors = _authors(entry, "author")
    if entry.tag.endswith("thesis"):
        for author in authors:
            author.affiliations = fields.get("school", [])
    return _record(fields, authors)


def _record(fields: _Fields, authors: list[Author]) -> Record:
    def first(*names: str) -> str:
        return next((text for name in names for text in fields.get(name, ())), "")

    if not (key := first("key")):
        raise ValueError("no key: it is not a publication")
    links = fields.get("ee", [])
    linked_dois = (unquote(found[1]) for found in map(_DOI_LINK.fullmatch, links) if found)
    return Record(
        id=key,
        title=first("title"),
        venue=first("venue", "journal", "booktitle", "series"),
        year=whole_number(first("year")),
        doi=first("doi") or next(linked_dois, ""),
        identifiers=filled(dblp=key, arxiv=arxiv_id(links)),
        url=first("ee") or f"https://dblp.org/rec/{key}",
        authors=authors,
        retracted="withdrawn" in first("publtype", "type").lower(),
        extra={name: "; ".join(fields[name]) for name in _EXTRA_FIELDS if fields.get(name)},
    )


def _fields(element: Element) -> _Fields:
    fields: _Fields = defaultdict(list)
    for child in element.iterchildren("*"):
        fields[child.tag].append(_text(child))
    return fields


def _authors(element: Element, path: str) -> list[Author]:
    return [_author(_text(one), one.get("pid"), one.get("orcid", "")) for one in element.iterfind(path)]


def _author(name: str, pid: str | None = None, orcid: str = "") -> Author:
    """The dump has no person ids, but a numbered name is one person's."""
    plain = _NAMESAKE_NUMBER.sub("", name)
    return Author(plain, orcid=orcid, ids=filled(dblp=pid, dblp_name=plain != name and name))


def _text(element: Element) -> str:
    return unwrapped("".join(element.itertext()) if len(element) else element.text or "")
