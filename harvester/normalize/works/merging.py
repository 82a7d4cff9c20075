"""Merges the records of one work."""

from collections.abc import Iterable, Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from harvester.normalize.works.lineup import line_up, signature_of
from harvester.normalize.works.venues import is_preprint
from harvester.normalize.works.words import script_of, words_of
from harvester.records import Author, Record, RecordKey

_FILLED_FIELDS = ("title", "abstract", "venue", "year", "doi", "url", "retracted")
# Each with the single-valued field, if any, whose other values it takes in.
_UNITED_FIELDS = {
    "other_titles": "title",
    "other_abstracts": "abstract",
    "keywords": "",
    "organizations": "",
    "identifiers": "",
    "extra": "",
}


class MergedWork(Struct):
    record: Record
    """The merged fields, under the key of the leading record."""
    provenance: dict[str, RecordKey]
    """For each field that is not the leading record's, the record that it came from."""
    positions: dict[RecordKey, list[int]]
    """For each record, the work position of each of its authors."""


def merge_records(records: Sequence[Record]) -> MergedWork:
    """Merges one or more cleaned records with distinct keys. A lone record is returned itself, not a copy."""
    if len(records) == 1:
        return MergedWork(records[0], {}, {records[0].key: list(range(len(records[0].authors)))})
    ranked = sorted(records, key=_rank)
    authors, positions = _merge_author_lists(ranked)
    donors = _donors(ranked)
    filled = {field: getattr(donor, field) for field, donor in donors.items()}
    merged = replace(ranked[0], **filled)
    merged = replace(merged, **_united_fields(merged, ranked), authors=authors, authors_truncated=_is_truncated(ranked))
    origins = donors | _first_additions(merged, ranked)
    provenance = {field: origin.key for field, origin in origins.items() if origin is not ranked[0]}
    return MergedWork(merged, provenance, positions)


def _rank(record: Record) -> tuple[Any, ...]:
    """The published and fullest record comes first."""
    fields = (record.title, record.abstract, record.venue, record.year, record.doi, record.keywords)
    details = sum(len(author.name) + 10 * len(author.affiliations) for author in record.authors)
    return (
        is_preprint(record),
        not record.title,
        -len(record.authors),
        record.authors_truncated,
        not record.doi,
        -sum(map(bool, fields)),
        -details,
        record.key,
    )


def _donors(ranked: list[Record]) -> dict[str, Record]:
    """For each single-valued field, the record that it is taken from."""
    donors = {field: next((r for r in ranked if getattr(r, field)), ranked[0]) for field in _FILLED_FIELDS}
    year = str(donors["year"].year)
    donors["date"] = next((record for record in ranked if record.date.startswith(year)), ranked[0])
    if donors["title"].title.isupper():
        words = words_of(donors["title"].title)
        in_lower_case = (record for record in ranked if not record.title.isupper() and words_of(record.title) == words)
        donors["title"] = next(in_lower_case, donors["title"])
    if donors["abstract"].abstract.endswith(("...", "…")):
        donors["abstract"] = max(ranked, key=lambda record: len(record.abstract))
    return donors


def _united_fields(merged: Record, ranked: list[Record]) -> dict[str, Any]:
    titles = [merged.title, *(title for record in ranked for title in (record.title, *record.other_titles))]
    abstracts = [merged.abstract, *(text for record in ranked for text in (record.abstract, *record.other_abstracts))]
    return {
        "other_titles": _differently_worded(titles)[1:],
        "other_abstracts": _differently_worded(abstracts)[1:],
        "keywords": _united(record.keywords for record in ranked),
        "organizations": _united(record.organizations for record in ranked),
        "identifiers": _overlaid([record.identifiers for record in ranked]),
        "extra": _overlaid([record.extra for record in ranked]),
    }


def _first_additions(merged: Record, ranked: list[Record]) -> dict[str, Record]:
    """For each united field that holds more than the leading record's, the first record that adds to it."""
    origins = {}
    for field, also in _UNITED_FIELDS.items():
        added = set(getattr(merged, field)).difference(getattr(ranked[0], field))
        for record in reversed(ranked[1:]):
            if not added.isdisjoint(getattr(record, field)) or (also and getattr(record, also) in added):
                origins[field] = record
    if merged.authors and not ranked[0].authors:
        origins["authors"] = next(record for record in ranked if record.authors)
    return origins


def _is_truncated(records: list[Record]) -> bool:
    longest = max(len(record.authors) for record in records)
    return all(record.authors_truncated for record in records if len(record.authors) == longest)


def _merge_author_lists(ranked: list[Record]) -> tuple[list[Author], dict[RecordKey, list[int]]]:
    authors: list[Author] = []
    positions = {}
    for record in ranked:
        paired = line_up([*map(signature_of, authors)], [*map(signature_of, record.authors)])
        for position, author in enumerate(record.authors):
            if position in paired:
                authors[paired[position]] = _merge_authors(authors[paired[position]], author)
            else:
                paired[position] = len(authors)
                authors.append(author)
        positions[record.key] = [paired[position] for position in range(len(record.authors))]
    return authors, positions


def _merge_authors(leading: Author, other: Author) -> Author:
    spellings = [name for name in (leading.name, other.name, *leading.other_names, *other.other_names) if name]
    spellings.sort(key=_fullness, reverse=True)
    script = script_of(leading.name or other.name)
    name = next((spelling for spelling in spellings if script_of(spelling) == script), "")
    return Author(
        name=name,
        other_names=_united([[name], spellings])[1:],
        affiliations=_united([leading.affiliations, other.affiliations]),
        email=leading.email or other.email,
        orcid=leading.orcid or other.orcid,
        ids=other.ids | leading.ids,
        role=leading.role or other.role,
        is_organization=leading.is_organization or other.is_organization,
        extra=other.extra | leading.extra,
    )


def _fullness(name: str) -> tuple[int, bool, bool]:
    """More letters, then mixed case, then diacritics. Mueller is no fuller than Müller."""
    letters = "".join(word for word in words_of(name) if not word.isdigit())
    spelt_out_umlauts = sum(map(letters.count, ("ae", "oe", "ue")))
    return len(letters) - spelt_out_umlauts, not (name.isupper() or name.islower()), not name.isascii()


def _united(lists: Iterable[list[str]]) -> list[str]:
    by_folded: dict[str, str] = {}
    for texts in lists:
        for text in texts:
            by_folded.setdefault(text.casefold(), text)
    return [*by_folded.values()]


def _differently_worded(texts: list[str]) -> list[str]:
    by_letters: dict[str, str] = {}
    for text in filter(None, texts):
        by_letters.setdefault("".join(words_of(text)), text)
    return [*by_letters.values()]


def _overlaid(mappings: list[dict[str, Any]]) -> dict[str, Any]:
    """The first mapping that has a key gives its value."""
    return {key: value for mapping in reversed(mappings) for key, value in mapping.items()}
