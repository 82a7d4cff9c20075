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
from disambig.method import AdjustableMethod, Clustering, ExplainingMethod, TrainableMethod
from disambig.methods.gbdt.confidence import Calibration, Course
from disambig.methods.gbdt.model import PairModel
from disambig.methods.gbdt.rounds import BARS_AT, merge_in_rounds
from disambig.models import SHIPPED


class Gbdt(AdjustableMethod, TrainableMethod, ExplainingMethod):
    def __init__(self, model_folder: Path | None = None) -> None:
        super().__init__(model_folder)
        folder = model_folder or SHIPPED / "gbdt"
        self._model, self._calibration = PairModel.load(folder), Calibration.load(folder)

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
