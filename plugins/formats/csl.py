"""CSL-JSON: Zotero's array, or the single object that a DOI resolves to."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from typing import Any

from harvester.sources import Author, BadRow, InputFile, Kind, Record, Source, composed, json_keys, json_objects

from ..common.values import filled, split_list, year_in
from .entries import finished, read_json_entries
from .fields import date_of, is_retracted, linked_identifiers, noted_identifiers, split_keywords
from .name_lists import is_organization

_TELLING_KEYS = {"issued", "container-title", "citation-key"}
_TELLING_TEXT = re.compile(
    r'"(?:family|literal)"\s*:|"type"\s*:\s*"(?:article(?:-[a-z]+)?|paper-conference|chapter|book|thesis|report|patent)"'
)
_KEYS_OF_OTHER_FORMATS = {"authors", "authorships"}
_WRAPPER = re.compile(r'\A\s*\{\s*"items"\s*:(?=\s*\[)')
_SEARCHED_OBJECTS = 5
_KINDS: dict[str, Kind] = {"patent": "patent", "report": "report"}
_EXTRA_FIELDS = ("type", "subtitle", "publisher", "language", "volume", "issue", "page", "number")


class CslJson(Source):
    name = "csl-json"
    description = "CSL-JSON, from Zotero, other reference managers and doi.org"
    kinds = ("paper", "patent", "report")

    def recognises(self, file: InputFile) -> bool:
        head = _WRAPPER.sub("", file.head).lstrip()
        if not head.startswith(("[", "{")):
            return False
        objects = islice(json_objects([head]), _SEARCHED_OBJECTS)
        # The first object may be longer than the head.
        texts = [found[1] for found in objects if not isinstance(found, BadRow)] or [head.lstrip("[ \t\n")]
        return not any(json_keys(text) & _KEYS_OF_OTHER_FORMATS for text in texts) and any(map(_is_item, texts))

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        return read_json_entries(file, json_objects(_array_texts(file)), _record)


def _array_texts(file: InputFile) -> Iterable[str]:
    """Without the object that Zotero's web API wraps around the array."""
    if not (wrapper := _WRAPPER.match(file.head)):
        return file.texts()
    return ["\n" * wrapper[0].count("\n"), file.read_text()[wrapper.end() :].rstrip().removesuffix("}")]


def _is_item(text: str) -> bool:
    keys = json_keys(text)
    has_telling_text = keys & {"title", "author"} and _TELLING_TEXT.search(text)
    return bool(keys & _TELLING_KEYS or {"DOI", "type"} <= keys or has_telling_text)


def _record(item: dict[str, Any]) -> Record:
    kind = _KINDS.get(_text(item.get("type")), "paper")
    title, *other_titles = [*_texts(item.get("title")), *_texts(item.get("original-title"))] or [""]
    date = _date(item.get("issued"))
    identifiers = linked_identifiers(_text(item.get("URL"))) | noted_identifiers(_text(item.get("note")))
    # Zotero keeps a patent's application number as its call number.
    application = _text(item.get("call-number")) if kind == "patent" else ""
    updates = [_part(update, "type") for update in _list(item.get("updated-by"))]
    record = Record(
        id="",
        kind=kind,
        title=title,
        other_titles=other_titles,
        abstract=_text(item.get("abstract")),
        keywords=[*split_keywords(";".join(_texts(item.get("keyword")))), *_texts(item.get("subject"))],
        venue=_text(item.get("container-title")) or _text(item.get("event-title") or item.get("event")),
        year=year_in(date),
        date=date_of(year_in(date), date),
        doi=_text(item.get("DOI")),
        identifiers=identifiers | filled(pmid=_text(item.get("PMID")), patent_application=application),
        url=_text(item.get("URL")),
        authors=[_author(author) for author in _list(item.get("author"))],
        organizations=split_list(_text(item.get("publisher"))) if kind != "paper" else [],
        retracted="retraction" in updates or is_retracted(_text(item.get("status"))),
        extra=filled(**{name: _text(item.get(name)) for name in _EXTRA_FIELDS}),
    )
    return finished(record)


def _author(person: Any) -> Author:
    if not isinstance(person, dict):
        return Author(_text(person))
    family = " ".join(_texts([person.get("non-dropping-particle"), person.get("family")]))
    given = " ".join(_texts([person.get("given"), person.get("dropping-particle")]))
    literal = _text(person.get("literal") or person.get("name"))
    return Author(
        name=", ".join(_texts([family, given, person.get("suffix")])) or literal,
        affiliations=_texts([_part(place, "name") or place for place in _list(person.get("affiliation"))]),
        orcid=_text(person.get("ORCID")),
        # Reference managers also keep people as one literal name.
        is_organization=not given and (is_organization(literal or family) or (not family and "name" in person)),
    )


def _date(issued: Any) -> str:
    parts = _list(next(iter(_list(_part(issued, "date-parts"))), None))
    written = _text(_part(issued, "raw") or _part(issued, "literal") or issued)
    return "-".join(takewhile(bool, map(_text, parts))) or written


def _part(value: Any, key: str) -> Any:
    return value.get(key) if isinstance(value, dict) else None


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def _texts(value: Any) -> list[str]:
    return [
        text for part in _list(value) if isinstance(part, str | int | float) and (text := composed(str(part)).strip())
    ]


def _text(value: Any) -> str:
    return next(iter(_texts(value)), "")
