"""Chooses, for each candidate, among the organisations that share its name."""

from msgspec import Struct, structs

from harvester.normalize.affiliations.candidates import Candidate, Way
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.context import neighbours, shape
from harvester.normalize.affiliations.index import unpack
from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.reading import Reading

CONFLICTS, UNKNOWN, AGREES = -1, 0, 1


class Standing(Struct, order=True, gc=False):
    """What speaks for an organisation against its namesakes, the weightiest first."""

    has_email: bool
    country: int
    city: int
    has_relative: bool
    is_listed: bool
    is_active: bool
    is_main_name: bool
    links: int


class Option(Struct, gc=False):
    candidate: Candidate
    number: int
    organization: Organization
    standing: Standing
    lead: str
    """The field of `Standing` in which it beats the next best; `alone` or `tied` otherwise."""
    shape: str
    before: str
    after: str


class Surroundings:
    """What the rest of a string says about a candidate."""

    def __init__(self, reading: Reading, candidates: list[Candidate], catalogue: Catalogue) -> None:
        self._reading = reading
        self._catalogue = catalogue
        index = catalogue.index
        self._cities = [(part.start, index.city_countries.get(part.city, ())) for part in reading.parts if part.city]
        self._emailed = {
            abs(entry) for domain in _domains(reading.emails) for entry in unpack(index.domains.get(domain, ()))
        }
        unique = [each.entries for each in candidates if each.way == Way.EXACT and isinstance(each.entries, int)]
        named = list(map(index.organization, unique))
        self._named_ids = {organization.id for organization in named}
        self._named_parents = {parent for organization in named for parent in organization.parents}

    def best_option(self, candidate: Candidate) -> Option:
        stems, start, end = self._reading.stems, candidate.start, candidate.end
        outside = "".join(stems[:start]) + " " + "".join(stems[end:])
        lands = {land for position, lands in self._cities if not start <= position < end for land in lands}
        group = self._reading.part_at(start).group
        countries = {place.country for part in self._reading.parts if part.group == group for place in part.places}
        ranked = [
            (self._standing(entry, outside, countries, lands), -abs(entry)) for entry in unpack(candidate.entries)
        ]
        ranked.sort(reverse=True)
        standing, number = ranked[0][0], -ranked[0][1]
        lead = _lead(standing, ranked[1][0]) if len(ranked) > 1 else "alone"
        organization = self._catalogue.index.organization(number)
        before, after = neighbours(self._reading, candidate)
        return Option(candidate, number, organization, standing, lead, shape(self._reading, candidate), before, after)

    def names_other_city(self, option: Option) -> bool:
        """Whether what looks like a city follows the candidate, and the organisation is known to be elsewhere."""
        follows = any(start >= option.candidate.end for start, _ in self._cities)
        return follows and bool(option.organization.cities) and option.standing.city != AGREES

    def _standing(self, entry: int, outside: str, countries: set[str], lands: set[str]) -> Standing:
        """`outside` is the string without the candidate, and `lands` are the countries of the known cities in it.

        `countries` are those named between the same semicolons as the candidate.
        """
        number = abs(entry)
        organization = self._catalogue.index.organization(number)
        in_lands = not lands.isdisjoint(organization.countries)
        return Standing(
            number in self._emailed,
            self._country_fit(organization, countries, in_lands),
            self._city_fit(organization, outside, bool(lands), in_lands),
            organization.id in self._named_parents or not self._named_ids.isdisjoint(organization.parents),
            number in self._catalogue.listed,
            organization.status == "active",
            entry > 0,
            organization.links,
        )

    def _country_fit(self, organization: Organization, countries: set[str], in_lands: bool) -> int:
        if countries and organization.countries:
            return CONFLICTS if countries.isdisjoint(organization.countries) else AGREES
        return AGREES if in_lands or not self._reading.countries.isdisjoint(organization.countries) else UNKNOWN

    def _city_fit(self, organization: Organization, outside: str, has_city: bool, in_lands: bool) -> int:
        """An organisation without a city conflicts only with a city abroad."""
        if organization.cities:
            if any(map(outside.__contains__, self._catalogue.city_keys(organization.cities))):
                return AGREES
            return CONFLICTS if has_city else UNKNOWN
        return CONFLICTS if has_city and organization.countries and not in_lands else UNKNOWN


def _lead(best: Standing, second: Standing) -> str:
    fields = zip(Standing.__struct_fields__, structs.astuple(best), structs.astuple(second), strict=True)
    return next((name for name, one, other in fields if one != other), "tied")


def _domains(emails: tuple[str, ...]) -> list[str]:
    """Of kim@physics.hanbit.ac.kr: physics.hanbit.ac.kr, hanbit.ac.kr and ac.kr."""
    hosts = [email.partition("@")[2].split(".") for email in emails]
    return [".".join(labels[first:]) for labels in hosts for first in range(len(labels) - 1)]
