"""Takes an affiliation string apart."""

from functools import cache, lru_cache
from pathlib import Path
from typing import Self

from disambig.works import Affiliation
from harvester.normalize.affiliations import cleaning
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.index import Index, plain_name
from harvester.normalize.affiliations.reading import read
from harvester.normalize.affiliations.registry import INDEX_FILE, load_index
from harvester.normalize.affiliations.scorer import Scorer
from harvester.normalize.affiliations.selection import select
from harvester.normalize.affiliations.tables import Tables, built_in_files, read_tables, user_files
from harvester.normalize.affiliations.vocabulary import Vocabulary

CACHED_STRINGS = 1 << 16


class AffiliationMatcher:
    def __init__(self, catalogue: Catalogue, scorer: Scorer) -> None:
        self._catalogue = catalogue
        self._scorer = scorer
        self._cached_parse = lru_cache(maxsize=CACHED_STRINGS)(self._parse)

    @classmethod
    def open(cls, data_dir: Path) -> Self:
        """With the built-in tables, the user's in `data_dir/affiliation_tables`, and the registry if imported."""
        return cls(open_catalogue(data_dir), Scorer.load())

    def parse(self, text: str) -> Affiliation:
        """The institutions, department, place and e-mail addresses of any string."""
        return self._cached_parse(text)

    def _parse(self, text: str) -> Affiliation:
        catalogue = self._catalogue
        reading = read(text, catalogue.vocabulary, catalogue.gazetteer)
        options = select(reading, catalogue, self._scorer)
        institutions = tuple(dict.fromkeys(catalogue.institution(option.number) for option in options))
        taken = [(option.candidate.start, option.candidate.end) for option in options]
        words = []
        if institutions:
            words = catalogue.vocabulary.words(plain_name(institutions[0].name))
        elif part := cleaning.organization_part(reading):
            words, taken = cleaning.organization_words(reading, part), [(part.start, part.places_start)]
        return Affiliation(
            text=text,
            institutions=institutions,
            cleaned=cleaning.clean_name(words),
            department=cleaning.department(reading, taken),
            place=cleaning.place(reading, taken, catalogue.gazetteer.country_names),
            emails=reading.emails,
        )


def open_catalogue(data_dir: Path) -> Catalogue:
    if not (user_files(data_dir) or (data_dir / INDEX_FILE).exists()):
        return _built_in_catalogue()
    built_in, own = read_tables(built_in_files()), read_tables(user_files(data_dir))
    vocabulary = Vocabulary(built_in.words + own.words)
    return Catalogue(load_index(data_dir, vocabulary), built_in, own, vocabulary)


@cache
def _built_in_catalogue() -> Catalogue:
    """Only this one is kept: it is small and never changes, unlike one with the registry."""
    built_in = read_tables(built_in_files())
    return Catalogue(Index(), built_in, Tables(), Vocabulary(built_in.words))
