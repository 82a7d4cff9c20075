"""Partitions records into works: the strongest links first, and none that would join two records at odds."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product

from harvester.normalize.works.keys import keys_of
from harvester.normalize.works.rules import circumstances_agree, exclude_each_other, link_strength, shared_schemes
from harvester.normalize.works.traits import Traits
from harvester.records import Record, RecordKey

_NEIGHBOURS = 8
_MOST_WITNESSES = 12

Link = tuple[int, int]
RecordPair = tuple[RecordKey, RecordKey]


class _Group:
    def __init__(self, index: int, traits: Traits) -> None:
        self.first = index
        self.indexes = [index]
        self.witnesses = [traits]
        """The members that a newcomer is checked against: those that say most, and no two that say the same."""

    def absorb(self, other: "_Group") -> None:
        self.first = min(self.first, other.first)
        self.indexes += other.indexes
        distinct = {_outline(traits): traits for traits in other.witnesses + self.witnesses}
        self.witnesses = sorted(distinct.values(), key=_detail, reverse=True)[:_MOST_WITNESSES]


def group_records(
    records: Sequence[Record], together: Collection[RecordPair] = (), apart: Collection[RecordPair] = ()
) -> list[list[Record]]:
    """The works among cleaned records with distinct keys. Works, and the records of each, are in order of key.

    The pairs are what users have decided.
    """
    traits = [Traits(record) for record in sorted(records, key=lambda record: record.key)]
    index_of = {each.record.key: index for index, each in enumerate(traits)} if together or apart else {}
    forced, barred = ([(index_of[a], index_of[b]) for a, b in sorted(pairs)] for pairs in (together, apart))
    links = _links(traits)
    # Users' links come last, so that each record brings its own copies along, unless those stand in the way.
    groups = _join(traits, [*links, *forced], forced, barred, [])
    if any(groups[one] is not groups[other] for one, other in forced):
        groups = _join(traits, [*forced, *links], forced, barred, forced)
    works = []
    for index, each in enumerate(traits):
        if index not in groups:
            works.append([each.record])
        elif index == groups[index].first:
            works.append([traits[member].record for member in sorted(groups[index].indexes)])
    return works


def _join(
    traits: list[Traits], links: list[Link], forced: list[Link], barred: list[Link], unstoppable: list[Link]
) -> dict[int, _Group]:
    """The group of each record that has a link."""
    groups = {index: _Group(index, traits[index]) for index in set().union(*links)}
    for one, other in links:
        larger, smaller = sorted((groups[one], groups[other]), key=lambda group: -len(group.indexes))
        is_barred = any({groups.get(a), groups.get(b)} == {larger, smaller} for a, b in barred)
        if larger is smaller or (is_barred and (one, other) not in unstoppable):
            continue
        if (one, other) in forced or _may_join(larger, smaller, bool(shared_schemes(traits[one], traits[other]))):
            larger.absorb(smaller)
            for index in smaller.indexes:
                groups[index] = larger
    return groups


def _links(traits: list[Traits]) -> list[Link]:
    sharers = defaultdict(list)
    for index, each in enumerate(traits):
        for key in keys_of(each):
            sharers[key].append(index)
    pairs = {pair for indexes in sharers.values() if len(indexes) > 1 for pair in _neighbours(indexes, traits)}
    serials = _serials(traits, {index for pair in pairs for index in pair})
    pairs = {pair for pair in pairs if not (serials.issuperset(pair) and _in_other_years(*(traits[i] for i in pair)))}
    strengths = {(one, other): link_strength(traits[one], traits[other]) for one, other in sorted(pairs)}
    return sorted(filter(strengths.__getitem__, strengths), key=strengths.__getitem__, reverse=True)


def _serials(traits: list[Traits], indexes: set[int]) -> set[int]:
    """The records whose first author published their title in three or more years: no mere slip in dating."""
    issues = defaultdict(list)
    for index in indexes:
        each = traits[index]
        if each.record.year and each.titles and not (each.titles[0].is_generic or each.is_preprint):
            for author in each.first_author_keys:
                issues[each.titles[0].fingerprint, author].append(index)
    runs = (run for run in issues.values() if len({traits[index].record.year for index in run}) >= 3)
    return {index for run in runs for index in run}


def _in_other_years(one: Traits, other: Traits) -> bool:
    return one.record.year != other.record.year and not shared_schemes(one, other)


def _neighbours(indexes: list[int], traits: list[Traits]) -> Iterator[Link]:
    """All pairs among a few; among many, those that are near when sorted by title or by author."""
    for order in (_by_title, _by_author):
        ordered = sorted(indexes, key=lambda index: order(traits[index]))
        for rank, one in enumerate(ordered):
            for other in ordered[rank + 1 : rank + 1 + _NEIGHBOURS]:
                yield min(one, other), max(one, other)


def _by_title(traits: Traits) -> tuple[str, int, str]:
    return min((title.fingerprint for title in traits.titles), default=""), traits.record.year or 0, traits.record.venue


def _by_author(traits: Traits) -> tuple[list[str], tuple[str, int, str]]:
    return traits.first_author_keys, _by_title(traits)


def _may_join(one: _Group, other: _Group, by_identifier: bool) -> bool:
    pairs = list(product(one.witnesses, other.witnesses))
    if any(exclude_each_other(*pair) for pair in pairs):
        return False
    if by_identifier or len(pairs) == 1:
        return True
    # Copies spell a venue or date a work differently, so a fact speaks against joining only if no pair agrees on it.
    facts = zip(*(circumstances_agree(*pair) for pair in pairs), strict=True)
    return all(True in verdicts or False not in verdicts for verdicts in facts)


def _outline(traits: Traits) -> tuple[object, ...]:
    return *traits.ids.items(), traits.titles, traits.record.year, traits.record.venue, len(traits.record.authors)


def _detail(traits: Traits) -> tuple[int, ...]:
    return "doi" in traits.exclusive_ids, len(traits.exclusive_ids), len(traits.titles)
