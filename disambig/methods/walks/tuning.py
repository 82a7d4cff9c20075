"""Tunes the settings of `walks` for mean B3 F1, one value at a time."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec.structs import replace

from disambig.errors import DisambigError
from disambig.labelled import LabelledSet
from disambig.methods.walks.clustering import cluster, describe
from disambig.methods.walks.settings import WalkSettings
from disambig.sampling import mean_f1, samples

MOST_MENTIONS = 400
CHOICES: dict[str, tuple[float, ...]] = {
    "rare_name": (4.5, 5.0, 5.5, 6.0),
    "radius": (0.12, 0.16, 0.2, 0.24),
    "semantic_share": (0.2, 0.35, 0.5),
    "least_neighbours": (2, 3, 4),
    "least_match": (1.0, 1.25, 1.5, 2.0),
}


def tune(sets: Sequence[LabelledSet], seed: int, report: Callable[[str], None]) -> WalkSettings:
    parts = [sample for sample in samples(sets, MOST_MENTIONS, np.random.default_rng(seed)) if not sample.is_copy]
    if not parts:
        raise DisambigError("it needs labelled mentions with like names, and found none")
    described = [(sample.batch, describe(sample.batch)) for sample in parts]
    best = WalkSettings()
    for name, values in CHOICES.items():
        tried = [replace(best, **{name: value}) for value in values]
        scores = mean_f1(parts, [np.array([cluster(*each, settings) for settings in tried]) for each in described])
        best = tried[scores.argmax()]
    report(f"walks: B3 F1 {scores.max():.4f} on what it was tuned on")
    return best
