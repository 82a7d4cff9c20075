"""Chooses, for each candidate, among the organisations that share its name."""

from enum import IntEnum
from typing import NamedTuple

from harvester.normalize.affiliations.candidates import Candidate, Way
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.reading import Reading


class Fit(IntEnum):
    CONFLICTS = -1
    UNKNOWN = 0
    AGREES = 1


class Standing(NamedTuple):
    """What speaks for an organisation against its namesakes, the weightiest first."""

    has_email: bool
    country: Fit
    city: Fit
    has_relative: bool
    is_active: bool
    is_listed: bool
    is_main_name: bool
    links: int


class Option(NamedTuple):
    candidate: Candidate
    number: int
    organization: Organization
    standing: Standing
    lead: str
    """The field of `Standing` in which it beats the next best; `alone` or `tied` otherwise."""


class Surroundings:
    """What the rest of a string says about a candidate."""

    def __init__(self, reading: Reading, candidates: list[Candidate], catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._countries = reading.countries
        self._stems = [word.stem for word in reading.words]
        self._cities = [
            (part.start, catalogue.gazetteer.city_keys(key)[0])
            for part in reading.parts
            for key in (
                "".join(word.stem for word in reading.city_words(part)),
                *(place.name.lower() for place in part.places if place.kind == "city"),
            )
            if key
        ]
        organizations, domains = catalogue.index.organizations, catalogue.index.domains
        self._emailed = {number for domain in _domains(reading) for number in domains.get(domain, ())}
        named = [
            organizations[each.numbers[0]] for each in candidates if each.way is Way.EXACT and len(each.numbers) == 1
        ]
        self._named_ids = {organization.id for organization in named}
        self._named_parents = {parent for organization in named for parent in organization.parents}

    def best_option(self, candidate: Candidate) -> Option:
        outside = "".join(self._stems[: candidate.start]) + " " + "".join(self._stems[candidate.end :])
        cities = [city for start, city in self._cities if not candidate.start <= start < candidate.end]
        ranked = [(self._standing(candidate, number, outside, cities), -number) for number in candidate.numbers]
        ranked.sort(reverse=True)
        standing, number = ranked[0][0], -ranked[0][1]
        lead = _lead(standing, ranked[1][0]) if len(ranked) > 1 else "alone"
        return Option(candidate, number, self._catalogue.index.organizations[number], standing, lead)

    def _standing(self, candidate: Candidate, number: int, outside: str, cities: list[str]) -> Standing:
        organization = self._catalogue.index.organizations[number]
        keys = self._catalogue.keys(number)
        city = Fit.AGREES if any(map(outside.__contains__, keys.cities)) else self._city_fit(organization, cities)
        return Standing(
            has_email=number in self._emailed,
            country=self._country_fit(organization, cities),
            city=city,
            has_relative=organization.id in self._named_parents or not self._named_ids.isdisjoint(organization.parents),
            is_active=organization.status == "active",
            is_listed=number in self._catalogue.listed,
            is_main_name=keys.name == "".join(candidate.stems),
            links=organization.links,
        )

    def _country_fit(self, organization: Organization, cities: list[str]) -> Fit:
        """By the countries named, or else by those in which the cities named lie."""
        if not organization.countries:
            return Fit.UNKNOWN
        if self._countries:
            return Fit.CONFLICTS if self._countries.isdisjoint(organization.countries) else Fit.AGREES
        countries = {country for city in cities for country in self._catalogue.index.city_countries.get(city, ())}
        return Fit.UNKNOWN if countries.isdisjoint(organization.countries) else Fit.AGREES

    def _city_fit(self, organization: Organization, cities: list[str]) -> Fit:
        """For an organisation whose own city is not named. One without a city conflicts only with a city abroad."""
        known = [countries for city in cities if (countries := self._catalogue.index.city_countries.get(city))]
        if organization.cities:
            return Fit.CONFLICTS if known else Fit.UNKNOWN
        abroad = known and organization.countries and not any(organization.countries[0] in each for each in known)
        return Fit.CONFLICTS if abroad else Fit.UNKNOWN

    def names_other_city(self, option: Option) -> bool:
        """Whether what looks like a city follows the candidate, and the organisation is known to be elsewhere."""
        follows = any(start >= option.candidate.end for start, _ in self._cities)
        return follows and bool(option.organization.cities) and option.standing.city is not Fit.AGREES


def _lead(best: Standing, second: Standing) -> str:
    return next((name for name, one, other in zip(Standing._fields, best, second, strict=True) if one != other), "tied")


def _domains(reading: Reading) -> list[str]:
    """Of kim@physics.hanbit.ac.kr: physics.hanbit.ac.kr, hanbit.ac.kr and ac.kr."""
    hosts = (email.partition("@")[2].split(".") for email in reading.emails)
    return [".".join(labels[first:]) for labels in hosts for first in range(len(labels) - 1)]
