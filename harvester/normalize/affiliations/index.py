"""Organisations, and the keys by which they are found.

The index holds few Python containers, because making them and collecting them is most of the cost of opening it.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

import msgspec
from msgspec import Struct, structs

from harvester.normalize.affiliations.organization import Organization
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED, Vocabulary

QUALIFIER = re.compile(r"\s*\([^()]*\)$")
"""ROR ends a company's name with its country, and some other names with their acronym."""
KEY_START = 12

Entries = int | tuple[int, ...]
"""The number of one organisation, or of several; negative where the key is of an alias."""
Lookup = dict[str, Entries]

decode_organization = msgspec.msgpack.Decoder(Organization).decode


class Index(Struct):
    records: list[bytes] = []
    """The organisations, encoded. The first has the number 1."""
    numbers: dict[str, int] = {}
    """By id."""
    names: Lookup = {}
    """By the stems of a name, joined without spaces, so that Kyung Hee is Kyunghee."""
    first_letters: set[str] = set()
    """The first `KEY_START` letters of those keys, to end a search early."""
    bags: Lookup = {}
    """By the stems of a name, sorted."""
    acronyms: Lookup = {}
    domains: Lookup = {}
    city_countries: dict[str, tuple[str, ...]] = {}
    stem_counts: dict[str, int] = {}
    """In how many of the registry's names a stem occurs."""
    bags_by_rare_stem: dict[str, str] = {}
    """The registry's bags, one a line, under their two rarest stems."""

    def organization(self, entry: int) -> Organization:
        return decode_organization(self.records[abs(entry) - 1])


def unpack(entries: Entries) -> tuple[int, ...]:
    return (entries,) if isinstance(entries, int) else entries


def bag(stems: list[str]) -> str:
    return " ".join(sorted(stems))


def plain_name(name: str) -> str:
    return QUALIFIER.sub("", name) if name.endswith(")") else name


def index_registry(organizations: list[Organization], vocabulary: Vocabulary) -> Index:
    index = Index()
    for organization in organizations:
        add(index, organization, vocabulary)
    index.stem_counts = dict(Counter(stem for key in index.bags for stem in key.split()))
    bags = defaultdict(list)
    for key in index.bags:
        for stem in sorted(key.split(), key=index.stem_counts.__getitem__)[:2]:
            bags[stem].append(key)
    index.bags_by_rare_stem = {stem: "\n".join(keys) for stem, keys in bags.items()}
    return index


def add(index: Index, organization: Organization, vocabulary: Vocabulary, peers: set[int] | None = None) -> int:
    """Merges it with what is known under its id, and returns its number.

    With `peers`, it takes its names away from all organisations but those.
    """
    number = index.numbers.setdefault(organization.id, len(index.records) + 1)
    if number > len(index.records):
        index.records.append(msgspec.msgpack.encode(organization))
    else:
        index.records[number - 1] = msgspec.msgpack.encode(_merged(index.organization(number), organization))
    for lookup, key, is_alias in _keys(index, organization, vocabulary):
        _enter(lookup, key, -number if is_alias else number, peers)
        if lookup is index.names:
            index.first_letters.add(key[:KEY_START])
    for city in organization.cities:
        key = "".join(vocabulary.stems(city))
        index.city_countries[key] = _union(index.city_countries.get(key, ()), organization.countries)
    return number


def _merged(known: Organization, row: Organization) -> Organization:
    return structs.replace(
        known,
        name=row.name,
        countries=row.countries or known.countries,
        cities=_union(row.cities, known.cities),
        parents=_union(row.parents, known.parents),
    )


def _union(first: tuple[str, ...], second: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(first + second))


def _enter(lookup: Lookup, key: str, entry: int, peers: set[int] | None) -> None:
    known = unpack(lookup.get(key, ()))
    if peers is not None:
        known = tuple(other for other in known if abs(other) in peers)
    if not known:
        lookup[key] = entry
    elif entry not in known and -entry not in known:
        lookup[key] = (*known, entry)


def _keys(index: Index, organization: Organization, vocabulary: Vocabulary) -> Iterator[tuple[Lookup, str, bool]]:
    for name in (organization.name, *organization.aliases):
        is_alias = name != organization.name
        if stems := vocabulary.stems(plain_name(name)):
            yield index.names, "".join(stems), is_alias
            if not IS_UNSPACED(name[-1]):
                yield index.bags, bag(stems), is_alias
    for acronym in organization.acronyms:
        yield index.acronyms, acronym.replace(".", ""), False
    for domain in organization.domains:
        yield index.domains, domain, False
