"""Tunes the weights, linkage and cut of `rules` for mean B3 F1, one value at a time."""

from collections.abc import Callable, Iterator, Sequence
from typing import get_args

import numpy as np
from msgspec.structs import replace

from disambig.batch import Batch
from disambig.hac import Linkage, cluster_rows
from disambig.labelled import UNKNOWN, LabelledSet
from disambig.methods.rules.settings import MAX_SIMILARITY, PAPER, RuleSettings
from disambig.methods.rules.terms import BlockTerms, distances
from disambig.metrics import Comparison
from disambig.sampling import capped

TUNED_TERMS = [*PAPER.weights, "name", "rare_name"]
# Labelled data seldom has identifiers, so their weight is set and not tuned.
FIXED_WEIGHTS = {"same_identifier": MAX_SIMILARITY}
MOST_MENTIONS_PER_BLOCK = 500
STEPS = (1.0, 0.5, 0.5, 0.25, 0.25, 0.125)
LEAST_GAIN = 2e-4


class _Trial:
    """A labelled set with all its terms computed once."""

    def __init__(self, labelled: LabelledSet) -> None:
        self._labelled = labelled
        self._batch = batch = Batch(labelled.blocks)
        self._batch_rows = labelled.rows(batch.mentions)
        self._row_of_mention = labelled.rows(labelled.mentions)
        self._parts = [
            (part.rows, np.stack([part.condensed(term) for term in (*TUNED_TERMS, *FIXED_WEIGHTS)]))
            for part in (BlockTerms(batch, rows) for rows in batch.namesakes())
            if len(part.rows) > 1 and (labelled.people[self._batch_rows[part.rows]] != UNKNOWN).any()
        ]

    def score(self, settings: RuleSettings) -> float:
        weights = np.array([settings.weights[term] for term in (*TUNED_TERMS, *FIXED_WEIGHTS)], np.float32)
        guesses = np.arange(len(self._labelled.mentions))
        for rows, terms in self._parts:
            [found] = cluster_rows(self._batch, rows, distances(weights @ terms), settings.linkage, [settings.cut])
            guesses[self._batch_rows[rows]] = self._batch_rows[found]
        labelled = self._labelled
        return Comparison(labelled.label_blocks, labelled.people, guesses[self._row_of_mention]).scores().b3_f1


def tune(sets: Sequence[LabelledSet], seed: int, report: Callable[[str], None]) -> RuleSettings:
    random = np.random.default_rng(seed)
    trials = [_Trial(capped(labelled, MOST_MENTIONS_PER_BLOCK, random)) for labelled in sets]

    def score(settings: RuleSettings) -> float:
        return float(np.mean([trial.score(settings) for trial in trials]))

    best = RuleSettings(dict.fromkeys(TUNED_TERMS, 1.0) | FIXED_WEIGHTS, "average", 0.5)
    best_score = score(best)
    for step in STEPS:
        for knob in ("cut", "linkage", *TUNED_TERMS):
            for candidate in _neighbours(best, knob, step):
                if (found := score(candidate)) > best_score + LEAST_GAIN:
                    best, best_score = candidate, found
        report(f"rules: B3 F1 {best_score:.4f} with steps of {step}")
    return best


def _neighbours(settings: RuleSettings, knob: str, step: float) -> Iterator[RuleSettings]:
    if knob == "linkage":
        yield from (replace(settings, linkage=other) for other in get_args(Linkage) if other != settings.linkage)
        return
    for change in (-step, step):
        if knob == "cut":
            yield replace(settings, cut=round(settings.cut + change / 10, 4))
        elif (weight := settings.weights[knob] + change) >= 0:
            yield replace(settings, weights=settings.weights | {knob: weight})
