"""`rules`: the rule-based similarity of Choi et al. (2024), turned into distances and clustered by HAC."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from disambig.batch import Batch
from disambig.hac import cluster_rows
from disambig.labelled import LabelledSet
from disambig.method import AdjustableMethod, Clustering, TrainableMethod
from disambig.methods.rules.settings import PAPER, RuleSettings
from disambig.methods.rules.terms import BlockTerms, distances
from disambig.methods.rules.tuning import tune
from disambig.models import SHIPPED

__all__ = ["PAPER", "RuleSettings", "Rules"]

CUT_STEP = 0.06


class Rules(AdjustableMethod, TrainableMethod):
    """`Rules(settings=PAPER)` is the method as the paper prints it."""

    def __init__(self, model_folder: Path | None = None, settings: RuleSettings | None = None) -> None:
        super().__init__(model_folder)
        self.settings = settings or RuleSettings.load(model_folder or SHIPPED / "rules")

    def cluster_at(self, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
        cuts = [self.settings.cut - CUT_STEP * strictness for strictness in strictnesses]
        labels = np.zeros((len(cuts), len(batch)), np.int64)
        for rows in batch.namesakes():
            similarity = BlockTerms(batch, rows).similarity(self.settings.weights)
            labels[:, rows] = cluster_rows(batch, rows, distances(similarity), self.settings.linkage, cuts)
        return [Clustering(found) for found in labels]

    @classmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        tune(sets, seed, report).save(folder)
