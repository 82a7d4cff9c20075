"""`neural`: one classifier for each name, after WhoIs, that may also answer "someone new"."""

from collections.abc import Callable, Sequence
from pathlib import Path

from disambig.batch import Batch
from disambig.labelled import LabelledSet
from disambig.method import AdjustableMethod, Clustering, TrainableMethod
from disambig.methods.neural.acceptance import Acceptance
from disambig.methods.neural.rounds import Rounds
from disambig.methods.neural.texts import choose_encoder
from disambig.models import SHIPPED


class Neural(AdjustableMethod, TrainableMethod):
    def __init__(self, model_folder: Path | None = None) -> None:
        super().__init__(model_folder)
        self._acceptance = Acceptance.load(model_folder or SHIPPED / "neural")
        self._rounds = Rounds(choose_encoder())

    def cluster_at(self, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
        return [Clustering(labels) for labels in self._rounds.cluster(batch, self._acceptance, strictnesses)]

    @classmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        from disambig.methods.neural.training import train

        train(Rounds(choose_encoder()), sets, seed, report).save(folder)
