"""Finds the mentions that do not belong in their profile, and the profiles that may be one person.

The block is clustered afresh. At several stages, each part of a profile is held against its largest part. A namesake's
works thus support each other in vain: they form a part of their own.
"""

from collections.abc import Iterator

import numpy as np

from disambig.arrays import Floats, Ints, renumber, starts_of_runs
from disambig.explanation import Explanation, explain_pair
from disambig.features.groups import Groups
from disambig.features.mention_table import MentionTable
from disambig.features.neighbours import nearest_pairs
from disambig.features.pairs import PairMeasures
from disambig.method import Doubt, Findings
from disambig.methods.gbdt.model import PairModel
from disambig.methods.gbdt.rounds import NEIGHBOURS, merge_in_rounds

STAGES = {0: 1.0, 4: 2.0, 7: 2.0, 10: 2.0}
"""The rounds after which the parts are judged, and what each counts."""
LEAST_SUSPICION, LEAST_LIKELY = 0.3, 0.3


def audit(table: MentionTable, profiles: Ints, model: PairModel) -> Findings:
    suspicion, stages = np.zeros(len(profiles)), []
    for number, step in enumerate(merge_in_rounds(table, model.probability)):
        if number in STAGES:
            parts = Groups(table, renumber(step.labels * (profiles.max() + 1) + profiles))
            stages.append((parts, _cores(parts, profiles)))
            suspicion += STAGES[number] / sum(STAGES.values()) * (1 - _fit_with_core(*stages[-1], model))[parts.labels]
    doubts, unexplained = [], suspicion >= LEAST_SUSPICION
    for parts, core in reversed(stages):
        doubtful = np.unique(parts.labels[unexplained & (core[parts.labels] != parts.labels)])
        for part, explanation in zip(doubtful, _explained(parts, doubtful, core[doubtful], model), strict=True):
            doubts.append(Doubt(np.flatnonzero((parts.labels == part) & unexplained).tolist(), explanation))
        unexplained &= ~np.isin(parts.labels, doubtful)
    return Findings(suspicion, doubts, list(_likely_pairs(Groups(table, profiles), model)))


def _cores(parts: Groups, profiles: Ints) -> Ints:
    """For each part, the largest part of its profile."""
    profile = profiles[parts.first]
    order = np.lexsort((-parts.size, profile))
    cores: Ints = order[starts_of_runs(profile[order])][profile]
    return cores


def _fit_with_core(parts: Groups, core: Ints, model: PairModel) -> Floats:
    probability, others = np.ones(len(parts)), np.flatnonzero(core != np.arange(len(parts)))
    if len(others):
        probability[others] = model.probability(PairMeasures(parts, others, core[others]))
    return probability


def _likely_pairs(profiles: Groups, model: PairModel) -> Iterator[tuple[int, int, Explanation]]:
    a, b = nearest_pairs(profiles, NEIGHBOURS)
    if len(a):
        likely = model.probability(PairMeasures(profiles, a, b)) >= LEAST_LIKELY
        explanations = _explained(profiles, a[likely], b[likely], model)
        yield from zip(a[likely].tolist(), b[likely].tolist(), explanations, strict=True)


def _explained(groups: Groups, a: Ints, b: Ints, model: PairModel) -> Iterator[Explanation]:
    if not len(a):
        return
    pairs = PairMeasures(groups, a, b)
    weights = model.contributions(pairs)
    for index, probability in enumerate(model.probability(pairs).tolist()):
        own = {aspect: float(values[index]) for aspect, values in weights.items()}
        yield explain_pair(PairMeasures(groups, a[[index]], b[[index]]), probability, own)
