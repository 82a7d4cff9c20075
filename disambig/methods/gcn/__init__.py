"""`gcn`: the deep-learning scheme of Choi et al. (2024), with weights that are trained once."""

from collections.abc import Callable, Sequence
from pathlib import Path

from disambig.batch import Batch
from disambig.labelled import LabelledSet
from disambig.method import AdjustableMethod, Clustering, TrainableMethod
from disambig.methods.gcn import training
from disambig.methods.gcn.clustering import cluster
from disambig.methods.gcn.network import Network
from disambig.methods.torch_tools import repeatable
from disambig.models import SHIPPED

CUT_STEP = 0.08


class Gcn(AdjustableMethod, TrainableMethod):
    def __init__(self, model_folder: Path | None = None) -> None:
        super().__init__(model_folder)
        with repeatable(0):
            self._network = Network.load(model_folder or SHIPPED / "gcn")

    def cluster_at(self, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
        cuts = [min(float(self._network.cut) - CUT_STEP * strictness, 0.97) for strictness in strictnesses]
        with repeatable(0):
            return [Clustering(labels) for labels in cluster(batch, self._network, cuts)]

    @classmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        with repeatable(seed):
            training.train(sets, seed, report).save(folder)
