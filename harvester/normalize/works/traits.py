"""What joining compares of a record, worked out once and only if needed."""

from functools import cached_property
from itertools import islice

from harvester.normalize.works.lineup import Signature, signature_of
from harvester.normalize.works.titles import Titles, titles_of
from harvester.normalize.works.venues import is_preprint, published_doi
from harvester.normalize.works.words import FUNCTION_WORDS, words_of
from harvester.records import Record

_PAPER_SCHEMES = ("arxiv", "kci", "pmid")


class Traits:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.ids = _joining_ids(record)
        self.titles: Titles = () if record.kind == "patent" else titles_of(record)

    @cached_property
    def is_preprint(self) -> bool:
        return is_preprint(self.record)

    @cached_property
    def exclusive_ids(self) -> dict[str, str]:
        """Those of which a work has only one. Its preprints may each have a DOI."""
        return {scheme: value for scheme, value in self.ids.items() if scheme != "doi" or published_doi(self.record)}

    @cached_property
    def signatures(self) -> list[Signature]:
        """Of the authors who are people."""
        return [signature for signature in map(signature_of, self.record.authors) if signature.names]

    @cached_property
    def first_author_keys(self) -> list[str]:
        return self.author_keys(1)

    def author_keys(self, count: int) -> list[str]:
        """The name keys of the first people, one for each script given."""
        people = (signature for signature in map(signature_of, self.record.authors) if signature.names)
        return sorted({name.short_key for signature in islice(people, count) for name in signature.names})

    @cached_property
    def abstract_words(self) -> frozenset[str]:
        return frozenset(words_of(self.record.abstract)) - FUNCTION_WORDS


def _joining_ids(record: Record) -> dict[str, str]:
    schemes = ("patent_application",) if record.kind == "patent" else _PAPER_SCHEMES
    ids = {scheme: record.identifiers[scheme] for scheme in schemes if scheme in record.identifiers}
    return ids | {"doi": record.doi} if record.doi and record.kind != "patent" else ids
