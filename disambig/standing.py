"""Where placing starts: the profiles that stand, as far as the rules and the decisions let them."""

from collections.abc import Sequence

import numpy as np

from disambig.arrays import Flags, Ints
from disambig.batch import Batch
from disambig.claims import combined, contradict
from disambig.constraints import Merger, merger_of
from disambig.works import Claim, Mention

NEW = -1


def start_from(batch: Batch, standing: Ints) -> tuple[Merger, Flags]:
    """`standing` has each mention's profile, or `NEW`. Also tells which mentions are free to be placed.

    Where decisions show a profile to be several people, its other mentions may be any of them, and are placed anew.
    """
    claims: dict[int, Claim] = {}
    mixed = {NEW}
    for row, claim in batch.claims.items():
        profile = int(standing[row])
        if contradict(claims.setdefault(profile, claim), claim):
            mixed.add(profile)
        claims[profile] = combined(claims[profile], claim)
    is_claimed = np.isin(np.arange(len(batch)), list(batch.claims))
    free = (standing == NEW) | (np.isin(standing, list(mixed)) & ~is_claimed)
    return merger_of(batch, np.where(free, -1 - np.arange(len(batch)), standing)), free


def oldest(mentions: Sequence[Mention], share: float) -> Flags:
    """Whether each is on one of the oldest works, which make up so large a share of them."""
    ages = [(work.year or 0, work.key) for work, _ in mentions]
    old = set(sorted(set(ages))[: int(share * len(set(ages)))])
    return np.array([age in old for age in ages], bool)
