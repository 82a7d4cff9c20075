"""Organisations, and the keys by which they are found."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from msgspec import Struct, structs

from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED, Vocabulary

QUALIFIER = re.compile(r"\s*\([^()]*\)$")
"""ROR ends a company's name with its country, and some other names with their acronym."""

Numbers = dict[str, tuple[int, ...]]
"""For each key, places in `Index.organizations`."""


class Index(Struct):
    organizations: list[Organization] = []
    names: Numbers = {}
    """By the stems of a name, joined without spaces, so that Kyung Hee is Kyunghee."""
    bags: Numbers = {}
    """By the stems of a name, sorted."""
    acronyms: Numbers = {}
    domains: Numbers = {}
    numbers: dict[str, int] = {}
    """By id."""
    city_countries: dict[str, tuple[str, ...]] = {}
    stem_counts: dict[str, int] = {}
    """In how many of the registry's names a stem occurs."""
    bags_by_rare_stem: dict[str, str] = {}
    """The registry's bags, one a line, under their two rarest stems."""


def bag(stems: list[str]) -> str:
    return " ".join(sorted(stems))


def plain_name(name: str) -> str:
    return QUALIFIER.sub("", name) if name.endswith(")") else name


def index_registry(organizations: list[Organization], vocabulary: Vocabulary) -> Index:
    index = Index(organizations, numbers={each.id: number for number, each in enumerate(organizations)})
    for number, organization in enumerate(organizations):
        _add_keys(index, number, organization, vocabulary, wins=False)
    index.stem_counts = dict(Counter(stem for key in index.bags for stem in key.split()))
    bags = defaultdict(list)
    for key in index.bags:
        for stem in sorted(key.split(), key=index.stem_counts.__getitem__)[:2]:
            bags[stem].append(key)
    index.bags_by_rare_stem = {stem: "\n".join(keys) for stem, keys in bags.items()}
    return index


def add_row(index: Index, row: Organization, vocabulary: Vocabulary, *, wins: bool) -> int:
    """Adds a table's row, merged with what is known under its id. If it wins, its names mean nothing else."""
    number = index.numbers.setdefault(row.id, len(index.organizations))
    if number == len(index.organizations):
        index.organizations.append(row)
    else:
        known = index.organizations[number]
        index.organizations[number] = structs.replace(
            known,
            name=row.name,
            countries=row.countries or known.countries,
            cities=tuple(dict.fromkeys(row.cities + known.cities)),
            parents=tuple(dict.fromkeys(row.parents + known.parents)),
        )
    _add_keys(index, number, row, vocabulary, wins=wins)
    return number


def _add_keys(index: Index, number: int, organization: Organization, vocabulary: Vocabulary, *, wins: bool) -> None:
    for table, key in _keys(index, organization, vocabulary):
        known = () if wins else table.get(key, ())
        if number not in known:
            table[key] = (*known, number)
    for city in organization.cities:
        key = "".join(vocabulary.stems(city))
        index.city_countries[key] = tuple(dict.fromkeys(index.city_countries.get(key, ()) + organization.countries))


def _keys(index: Index, organization: Organization, vocabulary: Vocabulary) -> Iterator[tuple[Numbers, str]]:
    for name in (organization.name, *organization.aliases):
        if stems := vocabulary.stems(plain_name(name)):
            yield index.names, "".join(stems)
            if not IS_UNSPACED(name[-1]):
                yield index.bags, bag(stems)
    for acronym in organization.acronyms:
        yield index.acronyms, acronym.replace(".", "")
    for domain in organization.domains:
        yield index.domains, domain
