"""All organisations that are known: the registry's, the built-in tables' and the user's."""

from functools import lru_cache
from typing import NamedTuple

from disambig.works import Institution
from harvester.normalize.affiliations.gazetteer import Gazetteer
from harvester.normalize.affiliations.index import Index, add_row, plain_name
from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.tables import Tables
from harvester.normalize.affiliations.vocabulary import Vocabulary

MOST_SUCCESSIONS = 5


class Keys(NamedTuple):
    """An organisation's name and cities in comparable form."""

    name: str
    cities: tuple[str, ...]


class Catalogue:
    def __init__(self, index: Index, built_in: Tables, own: Tables, vocabulary: Vocabulary) -> None:
        self.index = index
        self.vocabulary = vocabulary
        self.gazetteer = Gazetteer(built_in.places + own.places, vocabulary)
        self.listed = {add_row(index, row, vocabulary, wins=False) for row in built_in.organizations}
        """The numbers of the organisations that a table holds."""
        self.own = {add_row(index, row, vocabulary, wins=True) for row in own.organizations}
        self.listed |= self.own
        self.keys = lru_cache(maxsize=1 << 16)(self._keys)

    def current(self, number: int) -> Organization:
        """The organisation, or the one that took its place if ROR withdrew it."""
        organization = self.index.organizations[number]
        for _ in range(MOST_SUCCESSIONS):
            if number in self.listed or organization.status != "withdrawn" or len(organization.successors) != 1:
                break
            number = self.index.numbers.get(organization.successors[0], number)
            organization = self.index.organizations[number]
        return organization

    def institution(self, number: int) -> Institution:
        organization = self.current(number)
        return Institution(organization.id, organization.name, organization.parents + organization.successors)

    def _keys(self, number: int) -> Keys:
        organization = self.index.organizations[number]
        stems, all_names = self.vocabulary.stems, self.gazetteer.city_keys
        cities = tuple(key for city in organization.cities for key in all_names("".join(stems(city))) if key)
        return Keys("".join(stems(plain_name(organization.name))), cities)
