"""Builds the work that some cleaned records describe, with its affiliations taken apart."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from disambig.works import Affiliation, Work, WorkAuthor
from harvester.normalize.affiliations import AffiliationMatcher, tables_fingerprint
from harvester.normalize.cleaning import clean_record
from harvester.normalize.text import clean_text
from harvester.normalize.works import group_records, merge_records
from harvester.records import Author, Record, RecordKey

# Raise this when a change of code gives other works, name keys, links or search terms: stores then rebuild them.
RULES_VERSION = 2

Positions = dict[RecordKey, list[int]]
"""For each record of a work, where each of its authors stands on the work."""


class NormalizedWork(Work, omit_defaults=True, kw_only=True):
    """A work with the fields that methods have no use for."""

    date: str = ""
    doi: str = ""
    identifiers: dict[str, str] = {}
    url: str = ""
    retracted: bool = False
    provenance: dict[str, RecordKey] = {}
    """The record that each field came from, where that is not the leading record named in `key`."""


class Normalizer:
    def __init__(self, data_dir: Path) -> None:
        self._data_dir = data_dir

    def fingerprint(self) -> str:
        """Changes whenever the same records might give other works."""
        return f"{RULES_VERSION} {tables_fingerprint(self._data_dir)}"

    def works(self, records: Iterable[Record]) -> Iterator[tuple[NormalizedWork, Positions]]:
        """The whole way from records, as given, to works. Of two records with one key, the later counts."""
        cleaned = {record.key: record for record in map(clean_record, records)}
        return map(self.work, group_records(list(cleaned.values())))

    def work(self, cleaned: Sequence[Record]) -> tuple[NormalizedWork, Positions]:
        merged = merge_records(cleaned)
        record = merged.record
        work = NormalizedWork(
            key=f"{record.source}\t{record.id}",
            kind=record.kind,
            title=record.title,
            other_titles=tuple(record.other_titles),
            abstract=record.abstract,
            other_abstracts=tuple(record.other_abstracts),
            keywords=tuple(record.keywords),
            venue=record.venue,
            year=record.year,
            authors=tuple(map(self._author, record.authors)),
            organizations=self._affiliations(record.organizations),
            date=record.date,
            doi=record.doi,
            identifiers=record.identifiers,
            url=record.url,
            retracted=record.retracted,
            provenance=merged.provenance,
        )
        return work, merged.positions

    def affiliation(self, text: str) -> Affiliation:
        """From a string as given."""
        return self._matcher.parse(clean_text(text))

    @cached_property
    def _matcher(self) -> AffiliationMatcher:
        return AffiliationMatcher.open(self._data_dir)

    def _author(self, author: Author) -> WorkAuthor:
        return WorkAuthor(
            author.name,
            tuple(author.other_names),
            self._affiliations(author.affiliations),
            author.email,
            author.orcid,
            tuple(sorted(f"{scheme}:{value}" for scheme, value in author.ids.items())) if author.ids else (),
            author.is_organization,
        )

    def _affiliations(self, texts: list[str]) -> tuple[Affiliation, ...]:
        return tuple(map(self._matcher.parse, texts)) if texts else ()
