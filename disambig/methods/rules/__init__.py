"""`rules`: the rule-based similarity of Choi et al. (2024), turned into distances and clustered by HAC."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from disambig.batch import Batch
from disambig.labelled import LabelledSet
from disambig.method import Clustering, TrainableMethod
from disambig.methods.rules.hac import cut_tree, distances
from disambig.methods.rules.settings import PAPER, RuleSettings
from disambig.methods.rules.terms import BlockTerms
from disambig.methods.rules.tuning import tune
from disambig.models import SHIPPED

__all__ = ["PAPER", "RuleSettings", "Rules"]


class Rules(TrainableMethod):
    """`Rules(settings=PAPER)` is the method as the paper prints it."""

    def __init__(self, model_folder: Path | None = None, settings: RuleSettings | None = None) -> None:
        super().__init__(model_folder)
        self.settings = settings or RuleSettings.load(model_folder or SHIPPED / "rules")

    def cluster(self, batch: Batch) -> Clustering:
        labels = np.zeros(len(batch), np.int64)
        for rows in batch.spans():
            for part in BlockTerms.of_block(batch, rows):
                similarity = part.similarity(self.settings.weights)
                found = cut_tree(distances(similarity, part.forbidden()), self.settings.linkage, self.settings.cut)
                labels[part.rows] = part.rows[found]
        return Clustering(labels)

    @classmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        tune(sets, seed, report).save(folder)
