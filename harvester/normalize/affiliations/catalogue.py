"""All organisations that are known: the registry's, the built-in tables' and the user's."""

from functools import lru_cache

from disambig.works import Institution
from harvester.normalize.affiliations.gazetteer import Gazetteer
from harvester.normalize.affiliations.index import Index, add
from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.tables import Tables
from harvester.normalize.affiliations.vocabulary import Vocabulary

MOST_SUCCESSIONS = 5


class Catalogue:
    def __init__(self, index: Index, built_in: Tables, own: Tables, vocabulary: Vocabulary) -> None:
        self.index = index
        self.vocabulary = vocabulary
        self.gazetteer = Gazetteer(built_in.places + own.places, vocabulary)
        self.listed = {add(index, row, vocabulary) for row in built_in.organizations}
        """The numbers of the organisations that a table holds."""
        self.own: set[int] = set()
        for row in own.organizations:
            self.own.add(add(index, row, vocabulary, peers=self.own))
        self.listed |= self.own
        self.city_keys = lru_cache(maxsize=1 << 16)(self._city_keys)

    def current(self, number: int) -> Organization:
        """The organisation, or the one that took its place if ROR withdrew it."""
        organization = self.index.organization(number)
        for _ in range(MOST_SUCCESSIONS):
            if number in self.listed or organization.status != "withdrawn" or len(organization.successors) != 1:
                break
            number = self.index.numbers.get(organization.successors[0], number)
            organization = self.index.organization(number)
        return organization

    def institution(self, number: int) -> Institution:
        organization = self.current(number)
        return Institution(organization.id, organization.name, organization.parents + organization.successors)

    def _city_keys(self, cities: tuple[str, ...]) -> tuple[str, ...]:
        keys = ["".join(self.vocabulary.stems(city)) for city in cities]
        return tuple(name for key in keys if key for name in self.gazetteer.city_keys(key))
