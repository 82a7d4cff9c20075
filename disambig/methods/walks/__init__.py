"""`walks`: SND-all of WhoIsWho (Chen et al. 2023)."""

from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec.structs import replace

from disambig.batch import Batch
from disambig.labelled import LabelledSet
from disambig.method import AdjustableMethod, Clustering, TrainableMethod
from disambig.methods.walks.clustering import cluster, describe
from disambig.methods.walks.settings import WalkSettings
from disambig.methods.walks.tuning import tune
from disambig.models import SHIPPED

RADIUS_FACTOR, RARITY_STEP = 0.8, 0.4


class Walks(AdjustableMethod, TrainableMethod):
    def __init__(self, model_folder: Path | None = None) -> None:
        super().__init__(model_folder)
        self.settings = WalkSettings.load(model_folder or SHIPPED / "walks")

    def cluster_at(self, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
        parts = describe(batch)
        return [Clustering(cluster(batch, parts, self._settings_at(strictness))) for strictness in strictnesses]

    def _settings_at(self, strictness: int) -> WalkSettings:
        radius, rare_name = self.settings.radius, self.settings.rare_name
        return replace(
            self.settings, radius=radius * RADIUS_FACTOR**strictness, rare_name=rare_name + RARITY_STEP * strictness
        )

    @classmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        tune(sets, seed, report).save(folder)
