"""Merges groups in rounds: score each group's nearest groups, merge the surest, lower the bar, repeat."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from disambig.arrays import Floats, Ints
from disambig.constraints import Merger
from disambig.features.groups import Groups
from disambig.features.mention_table import MentionTable
from disambig.features.neighbours import nearest_pairs
from disambig.features.pairs import PairMeasures

BARS = (0.97, 0.95, 0.9, 0.85, 0.78, 0.7, 0.62, 0.55, 0.5, 0.45, 0.4)
BARS_AT = {2: BARS[:6], 1: BARS[:8], 0: BARS, -1: (*BARS, 0.33, 0.27), -2: (*BARS, 0.33, 0.27, 0.21, 0.15)}
"""By strictness. Each is the start of the next, so one run passes through them all."""
# The bars under one half gain only beside a larger group.
SMALL_GROUP, SMALL_GROUP_BAR = 4, 0.5
NEIGHBOURS = 6
PAIRS_AT_ONCE = 20_000
# A pair is not scored again while its groups have grown less than this and its score is this far under the bar.
GROWTH = 1.25
OUT_OF_REACH = 0.3

Scorer = Callable[[PairMeasures], Floats]
"""Gives the probability that each pair is one person."""


class Round(NamedTuple):
    groups: Groups
    a: Ints
    b: Ints
    """The pairs that were weighed; `a` is never the larger."""
    probability: Floats
    merged: Ints
    """Which of the pairs were merged."""
    labels: Ints
    """Each mention's group after the round."""


class _EarlierScores:
    """The last round's scores, by the first mentions of the two groups."""

    def __init__(self) -> None:
        self._keys: Ints = np.array([np.iinfo(np.int64).max])
        self._sizes: Floats = np.zeros(1, np.float32)
        self._probability: Floats = np.zeros(1, np.float32)

    def update(self, groups: Groups, a: Ints, b: Ints, bar: float, score: Scorer) -> Floats:
        first_a, first_b = groups.first[a].astype(np.int64), groups.first[b].astype(np.int64)
        keys = np.minimum(first_a, first_b) << 32 | np.maximum(first_a, first_b)
        place = np.searchsorted(self._keys, keys)
        probability: Floats = self._probability[place]
        sizes, sizes_now = self._sizes[place], groups.size[a] * groups.size[b]
        due = (self._keys[place] != keys) | (sizes_now > GROWTH * sizes) | (probability > bar - OUT_OF_REACH)
        sizes[due] = sizes_now[due]
        rows = np.flatnonzero(due)
        for start in range(0, len(rows), PAIRS_AT_ONCE):
            some = rows[start : start + PAIRS_AT_ONCE]
            probability[some] = score(PairMeasures(groups, a[some], b[some]))
        order = np.argsort(keys)
        self._keys = np.r_[keys[order], self._keys[-1:]]
        self._sizes = np.r_[sizes[order], self._sizes[-1:]]
        self._probability = np.r_[probability[order], self._probability[-1:]]
        return probability


def merge_in_rounds(
    table: MentionTable, score: Scorer, bars: Sequence[float] = BARS, merger: Merger | None = None
) -> Iterator[Round]:
    """Goes on from the groups of `merger`, if one is given."""
    merger, scores = merger or Merger(table.batch), _EarlierScores()
    labels = merger.labels()
    groups = Groups(table, labels)
    a, b = nearest_pairs(groups, NEIGHBOURS)
    for bar in bars:
        if not np.array_equal(labels, groups.labels):
            groups = Groups(table, labels)
            a, b = nearest_pairs(groups, NEIGHBOURS)
        probability = scores.update(groups, a, b, bar, score)
        if table.batch.claims:
            probability *= ~np.fromiter(map(merger.are_set_apart, groups.first[a], groups.first[b]), bool)
        chosen = _best_partners(groups, a, b, probability, bar)
        united = list(
            map(merger.unite_without_strays, groups.first[a[chosen]].tolist(), groups.first[b[chosen]].tolist())
        )
        labels = merger.labels()
        yield Round(groups, a, b, probability, chosen[np.array(united, bool)], labels)


def _best_partners(groups: Groups, a: Ints, b: Ints, probability: Floats, bar: float) -> Ints:
    """Each group's best pair with one at least as large, if it clears the bar; surest first.

    The larger group gets no choice: two namesakes that both chose one vague mention would be joined unexamined.
    """
    small_bar = max(bar, min(SMALL_GROUP_BAR, bar + SMALL_GROUP_BAR - BARS[-1]))
    cleared = np.flatnonzero(probability >= np.where(groups.size[b] < SMALL_GROUP, small_bar, bar))
    cleared = cleared[np.argsort(-probability[cleared], kind="stable")]
    a, b = a[cleared], b[cleared]
    choosers = np.column_stack([a, np.where(groups.size[a] == groups.size[b], b, a)])
    _, first_seen = np.unique(choosers.ravel(), return_index=True)
    return cleared[np.unique(first_seen // 2)]
