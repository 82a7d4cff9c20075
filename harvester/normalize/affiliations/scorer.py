"""A logistic model of whether an option is right. `training.py` rebuilds its weights."""

from pathlib import Path
from typing import Self

import msgspec

MODEL = Path(__file__).parent / "model" / "weights.json"

Weights = dict[str, dict[str, float]]
"""For each way of finding a candidate, the weight of each fact."""


class Scorer:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights

    @classmethod
    def load(cls) -> Self:
        return cls(msgspec.json.decode(MODEL.read_bytes(), type=Weights))

    def log_odds(self, way: str, facts: list[str]) -> float:
        return sum(filter(None, map(self._weights[way].get, facts)))
