"""Chooses the mentions of a block that placing must read, so that a few new records cost little."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from math import ceil
from typing import NamedTuple

from disambig.blocking import names_of
from disambig.names import parse_name
from disambig.names.matrix import fitting_names
from disambig.works import Claim, Work
from harvester.store.blocks import StoredMention

# A block in which this share has changed is read whole.
MUCH_CHANGE = 0.05
SAMPLE_SIZE = 24


class Known(NamedTuple):
    """What is at hand before a block's works are read."""

    works: Mapping[int, Work]
    """Those of the waiting mentions."""
    claims: Mapping[int, Claim]
    spellings: Mapping[int, list[str]]
    """By profile."""
    stale: set[int]


def narrowed(rows: list[StoredMention], known: Known) -> tuple[list[StoredMention], dict[int, list[StoredMention]]]:
    """The mentions to read; and by profile, those that a sample stands in for."""
    changed = [row for row in rows if row.is_waiting or row.profile_id in known.stale]
    if len(changed) >= MUCH_CHANGE * len(rows):
        return rows, {}
    wanted, by_profile = _concerned(rows, changed, known), defaultdict(list)
    for row in rows:
        if row.profile_id in wanted:
            by_profile[row.profile_id].append(row)
    whole, bearers = {row.profile_id for row in changed}, Counter(row.work_id for row in rows)
    read, unread = [], {}
    for profile, own in by_profile.items():
        sample = {row.id for row in own} if profile in whole else _sample(own, known.claims, bearers)
        read += [row for row in own if row.id in sample]
        if profile and len(sample) < len(own):
            unread[profile] = [row for row in own if row.id not in sample]
    return read, unread


def _concerned(rows: list[StoredMention], changed: list[StoredMention], known: Known) -> set[int | None]:
    """The changed profiles, and every one that the changed mentions' names or ties could lead to."""
    authors = [known.works[row.work_id].authors[row.position] for row in changed if row.is_waiting]
    profiles = {row.profile_id for row in rows}
    if any(author.orcid for author in authors):
        return profiles  # An ORCID can join names that do not fit.
    names = {name for author in authors for name in names_of(author)}
    names |= {name for row in changed if (name := parse_name(row.name))}

    spelt = {text for profile in profiles if profile for text in known.spellings[profile]}
    fitting = {name.text for name in fitting_names(sorted(names), list(filter(None, map(parse_name, spelt))))}
    ties = {known.claims[row.id].tie for row in changed if row.id in known.claims} - {0}
    tied = {row.profile_id for row in rows if row.id in known.claims and known.claims[row.id].tie in ties}
    return (
        tied
        | {row.profile_id for row in changed}
        | {p for p in profiles if p and not fitting.isdisjoint(known.spellings[p])}
    )


def _sample(rows: list[StoredMention], claims: Mapping[int, Claim], bearers: Mapping[int, int]) -> set[int]:
    """An even spread, and all that the rules look at: each spelling, each claim, and works shared with a namesake."""
    spread = sorted(row.id for row in rows)[:: -ceil(len(rows) / SAMPLE_SIZE)]
    kinds = {(row.name, claims.get(row.id)): row.id for row in rows}
    return {*spread, *kinds.values(), *(row.id for row in rows if bearers[row.work_id] > 1)}
