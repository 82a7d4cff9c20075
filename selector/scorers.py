"""Fitted classifiers as plain data. Each tells how surely one option beats the default on a block: above 0 for yes."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from disambig.arrays import Floats
from disambig.forest import Forest, forest_of


class Quadratic(Struct, tag=True):
    """A linear SVC, or Gaussian naive Bayes."""

    linear: list[float]
    squared: list[float]
    bias: float

    def score(self, features: Floats) -> Floats:
        scores: Floats = (features * self.linear + features**2 * self.squared).sum(axis=1) + self.bias
        return scores


class Kernel(Struct, tag=True):
    """An SVC with a radial kernel."""

    support: list[list[float]]
    weights: list[float]
    gamma: float
    bias: float

    def score(self, features: Floats) -> Floats:
        support = np.array(self.support)
        distances = (features**2).sum(axis=1, keepdims=True) - 2 * features @ support.T + (support**2).sum(axis=1)
        scores: Floats = np.exp(-self.gamma * distances) @ self.weights + self.bias
        return scores


class Trees(Struct, tag=True, dict=True):
    """A random forest or boosted trees, as LightGBM saves them."""

    text: str
    scale: float

    def score(self, features: Floats) -> Floats:
        return self._forest.log_odds(features.astype(np.float32)) * self.scale

    @cached_property
    def _forest(self) -> Forest:
        return forest_of(self.text)


Scorer = Quadratic | Kernel | Trees
