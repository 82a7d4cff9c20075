"""Turns the course of the merges into a calibrated confidence for each mention.

In a group, it is the probability that the mention is by the group's main person.
For a mention left alone, it is the probability that its person has no other mention.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, Self

import msgspec
import numpy as np

from disambig.arrays import Flags, Floats, Ints, log_odds_of, probability_of
from disambig.methods.gbdt.rounds import Round

_FILE = "confidence.json"


class Outcome(NamedTuple):
    labels: Ints
    signs: Floats
    """Mentions by the signs from which confidence is judged."""


class Course:
    """Follows the rounds, and keeps how sure the merges behind each mention's place were."""

    def __init__(self, mentions: int) -> None:
        self._weakest, self._held = np.ones(mentions), np.ones(mentions)

    def add(self, step: Round) -> None:
        size, a, b = step.groups.size, step.a[step.merged], step.b[step.merged]
        # A merge puts the smaller side at risk, and each side of an even one.
        risk, sureness = np.ones(len(size)), step.probability[step.merged]
        even = size[a] == size[b]
        np.minimum.at(risk, np.r_[a, b[even]], np.r_[sureness, sureness[even]])
        self._weakest = np.minimum(self._weakest, risk[step.groups.labels])
        self._held *= risk[step.groups.labels]
        self._last = step

    def outcome(self) -> Outcome:
        last, labels = self._last, self._last.labels
        a, b = labels[last.groups.first[last.a]], labels[last.groups.first[last.b]]
        rival, ones = np.zeros(len(labels)), np.ones(len(labels))
        np.maximum.at(rival, np.r_[a, b], np.tile(last.probability * (a != b), 2))
        sizes = np.bincount(labels)[labels]
        odds = map(log_odds_of, (self._weakest, self._held, rival[labels]))
        together = np.column_stack([ones, *odds, np.log(sizes)])
        alone = np.column_stack([ones, log_odds_of(rival[labels])])
        return Outcome(labels, np.column_stack([together * (sizes > 1)[:, None], alone * (sizes == 1)[:, None]]))


def follow(rounds: Iterable[Round], mentions: int) -> Outcome:
    course = Course(mentions)
    for step in rounds:
        course.add(step)
    return course.outcome()


class Calibration(msgspec.Struct):
    weights: list[float]

    @classmethod
    def fit(cls, signs: Floats, right: Flags, importance: Floats) -> Self:
        from sklearn.linear_model import LogisticRegression

        # Two rows of no signs change no weight, and let data without any mistake be fitted.
        signs, right = np.vstack([signs, np.zeros((2, signs.shape[1]))]), np.r_[right, True, False]
        fitted = LogisticRegression(fit_intercept=False, max_iter=1000)
        fitted.fit(signs, right, np.r_[importance / importance.mean(), 1, 1])
        return cls(fitted.coef_[0].round(4).tolist())

    @classmethod
    def load(cls, folder: Path) -> Self:
        return msgspec.json.decode((folder / _FILE).read_bytes(), type=cls)

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_bytes(msgspec.json.encode(self) + b"\n")

    def confidence(self, signs: Floats) -> Floats:
        return probability_of((signs * self.weights).sum(axis=1))
