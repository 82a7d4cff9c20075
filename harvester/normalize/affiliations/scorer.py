"""A logistic model of whether an option is right. `training.py` rebuilds its weights."""

from pathlib import Path

import msgspec

MODEL = Path(__file__).parent / "model" / "weights.json"


class Scorer:
    def __init__(self, weights: dict[str, float]) -> None:
        self._weights = weights

    @classmethod
    def load(cls) -> "Scorer":
        return cls(msgspec.json.decode(MODEL.read_bytes(), type=dict[str, float]))

    def log_odds(self, facts: list[str]) -> float:
        weights = self._weights
        return sum([weights[fact] for fact in facts if fact in weights])
