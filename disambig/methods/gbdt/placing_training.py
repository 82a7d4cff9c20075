"""Fits the correction for placing: the older mentions stand as labelled, and the newer ones arrive."""

from collections import deque
from collections.abc import Iterator, Sequence

import numpy as np
from sklearn.linear_model import LogisticRegression

from disambig.arrays import Floats
from disambig.features.pairs import PairMeasures
from disambig.methods.gbdt.examples import Example
from disambig.methods.gbdt.placing import PlacingModel, place_in_rounds, placing_signs
from disambig.methods.gbdt.rounds import Scorer
from disambig.standing import NEW, oldest, start_from

SHARES_STANDING = (0.5, 0.65, 0.8)
LEAST_MISTAKES = 20
# Chosen on the train parts: applied in full, the correction misses more works than it keeps newcomers out.
SHARE_APPLIED = 0.35
LEAN = 0.3
"""Log-odds in favour of a profile that stands."""


def fit_placing(examples: Sequence[Example], scorers: Sequence[Scorer]) -> PlacingModel:
    """Each example's scorer must not have learned from it. With too few doubtful cases, nothing is corrected."""
    lessons = [lesson for each in zip(examples, scorers, strict=True) for lesson in _lessons(*each)]
    signs, same, weight = map(np.concatenate, zip(*lessons, strict=True))
    right = same > 0.5
    weights = np.eye(signs.shape[1])[0]
    if ((signs[:, 0] > 0) != right).sum() >= LEAST_MISTAKES:
        fitted = LogisticRegression(fit_intercept=False, max_iter=1000).fit(signs, right, weight / weight.mean())
        weights += SHARE_APPLIED * (fitted.coef_[0] - weights)
        weights[-1] += LEAN
    return PlacingModel(weights.round(4).tolist())


def _lessons(example: Example, score: Scorer) -> Iterator[tuple[Floats, Floats, Floats]]:
    found = []

    def recording(pairs: PairMeasures) -> Floats:
        probability, (same, known) = score(pairs), example.truth(pairs)
        kept = (known > 0) & (probability > 0)
        found.append((placing_signs(pairs, probability, free)[kept], same[kept], known[kept] * example.weight))
        return probability

    batch = example.table.batch
    for share in SHARES_STANDING:
        standing = np.where(oldest(batch.mentions, share) & example.labelled, example.people, NEW)
        merger, free = start_from(batch, standing)
        deque(place_in_rounds(example.table, merger, free, score, recording), 0)
    yield from found
