"""`gbdt`: groups merge in rounds, judged by a gradient-boosted model of their summed evidence."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from disambig.arrays import Ints
from disambig.batch import Batch
from disambig.explanation import Explanation, explain_pair
from disambig.features.groups import Groups
from disambig.features.neighbours import smaller_first
from disambig.features.pairs import PairMeasures
from disambig.labelled import LabelledSet
from disambig.method import (
    AdjustableMethod,
    AuditingMethod,
    Clustering,
    ExplainingMethod,
    Findings,
    PlacingMethod,
    TrainableMethod,
)
from disambig.methods.gbdt.auditing import audit
from disambig.methods.gbdt.confidence import Calibration, Course, follow
from disambig.methods.gbdt.model import PairModel
from disambig.methods.gbdt.placing import PlacingModel, place_in_rounds
from disambig.methods.gbdt.rounds import BARS_AT, merge_in_rounds
from disambig.models import SHIPPED
from disambig.standing import start_from


class Gbdt(AdjustableMethod, TrainableMethod, ExplainingMethod, PlacingMethod, AuditingMethod):
    def __init__(self, model_folder: Path | None = None) -> None:
        super().__init__(model_folder)
        folder = model_folder or SHIPPED / "gbdt"
        self._model, self._calibration = PairModel.load(folder), Calibration.load(folder)
        self._placing = PlacingModel.load(folder)

    def cluster_at(self, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
        course = Course(len(batch))
        found = {}
        rounds = merge_in_rounds(batch.table, self._model.probability, BARS_AT[min(strictnesses)])
        for done, step in enumerate(rounds, 1):
            course.add(step)
            for strictness in (strictness for strictness in strictnesses if len(BARS_AT[strictness]) == done):
                labels, signs = course.outcome()
                found[strictness] = Clustering(labels, self._calibration.confidence(signs))
        return [found[strictness] for strictness in strictnesses]

    def place(self, batch: Batch, standing: Ints) -> Clustering:
        merger, free = start_from(batch, standing)
        if not free.any() and not batch.claims:
            return Clustering(merger.labels())
        score = self._model.probability
        labels, signs = follow(
            place_in_rounds(batch.table, merger, free, score, self._placing.corrected(score, free)), len(batch)
        )
        return Clustering(labels, np.where(free, self._calibration.confidence(signs), np.nan))

    def audit(self, batch: Batch, profiles: Ints) -> Findings:
        return audit(batch.table, profiles, self._model)

    def explain(self, batch: Batch, labels: Ints, a: int, b: int) -> Explanation:
        groups = Groups(batch.table, labels)
        pair = PairMeasures(groups, *smaller_first(groups, np.array([a]), np.array([b])))
        weights = {aspect: float(values[0]) for aspect, values in self._model.contributions(pair).items()}
        return explain_pair(pair, float(self._model.probability(pair)[0]), weights)

    @classmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        from disambig.methods.gbdt.training import train

        for part in train(sets, seed, report):
            part.save(folder)
