"""Fits the acceptance on the proposals that the classifiers make on labelled blocks."""

from collections.abc import Callable, Sequence

import lightgbm
import numpy as np

from disambig.arrays import Floats, Ints
from disambig.constraints import Merger
from disambig.errors import DisambigError
from disambig.labelled import LabelledSet, pair_truth
from disambig.methods.neural.acceptance import Acceptance
from disambig.methods.neural.proposals import SIGNS, Proposals
from disambig.methods.neural.rounds import BARS, Rounds, seeded
from disambig.sampling import Sample, samples

MOST_MENTIONS = 400
# Each name costs a training of its own, so only some of the thinned copies are used.
SHARE_OF_COPIES = 0.25
LEAST_PROPOSALS = 10
TREES = 150
PARAMETERS = {
    "objective": "cross_entropy",
    "num_leaves": 8,
    "extra_trees": True,
    "lambda_l2": 10,
    "monotone_constraints": list(SIGNS.values()),
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbose": -1,
}


def train(rounds: Rounds, sets: Sequence[LabelledSet], seed: int, report: Callable[[str], None]) -> Acceptance:
    random = np.random.default_rng(seed)
    parts = [s for s in samples(sets, MOST_MENTIONS, random) if not s.is_copy or random.random() < SHARE_OF_COPIES]
    mergers = [seeded(sample.batch) for sample in parts]
    lessons: list[tuple[Floats, Floats, Floats]] = []
    for bar in BARS:
        proposed = [rounds.propose(sample.batch, merger) for sample, merger in zip(parts, mergers, strict=True)]
        lessons += map(_lesson, parts, mergers, proposed)
        acceptance = _fit(lessons, seed)
        for proposals, merger in zip(proposed, mergers, strict=True):
            acceptance.apply(proposals, merger, bar)
    report(f"neural: {sum(len(same) for _, same, _ in lessons):,} proposals")
    return acceptance


def _lesson(sample: Sample, merger: Merger, proposals: Proposals) -> tuple[Floats, Floats, Floats]:
    labels: Ints = merger.labels()
    a, b = labels[proposals.a], labels[proposals.b]
    same, known = pair_truth(sample.label_blocks, sample.people, labels, a, b)
    size_a, size_b = np.bincount(labels)[a], np.bincount(labels)[b]
    cost = (2 * size_a * size_b / (size_a + size_b)) ** 0.7
    return proposals.signs, same, known * cost * sample.weight / len(labels)


def _fit(lessons: Sequence[tuple[Floats, Floats, Floats]], seed: int) -> Acceptance:
    signs, same, weight = map(np.concatenate, zip(*lessons, strict=True)) if lessons else np.zeros((3, 0))
    right = same > 0.5
    if min((right & (weight > 0)).sum(), (~right & (weight > 0)).sum()) < LEAST_PROPOSALS:
        raise DisambigError(f"it needs {LEAST_PROPOSALS} doubtful pairs each of one person and of two")
    settings = PARAMETERS | {"seed": seed, "min_data_in_leaf": int(np.clip(len(same) // 200, 5, 100))}
    data = lightgbm.Dataset(signs, same, weight=weight / weight.mean(), feature_name=list(SIGNS))
    return Acceptance(lightgbm.train(settings, data, TREES).model_to_string())
