import numpy as np
import pytest

from disambig.labelled import UNKNOWN
from disambig.metrics import Comparison


def compare(people, guesses, blocks=None):
    return Comparison(np.array(blocks or [0] * len(people)), np.array(people), np.array(guesses))


def test_scores_of_a_worked_example():
    scores = compare([0, 0, 0, 1, 1], [7, 7, 8, 8, 8]).scores()
    assert scores.b3_precision == pytest.approx((1 + 1 + 1 / 3 + 2 / 3 + 2 / 3) / 5)
    assert scores.b3_recall == pytest.approx((2 / 3 + 2 / 3 + 1 / 3 + 1 + 1) / 5)
    assert (scores.pairwise_precision, scores.pairwise_recall, scores.pairwise_f1) == (0.5, 0.5, 0.5)


def test_unknown_people_are_not_scored_but_harm_whom_they_join():
    scores = compare([0, 0, UNKNOWN, UNKNOWN], [1, 1, 1, 1]).scores()
    assert (scores.mentions, scores.b3_precision, scores.b3_recall) == (2, 0.5, 1)
    assert scores.pairwise_precision == pytest.approx(1 / 5)


def test_mentions_are_compared_within_their_label_block():
    assert compare([0, 0, 1, 1], [5, 5, 5, 5], blocks=[0, 0, 1, 1]).scores().b3_f1 == 1


def test_facet_scores_only_its_rows():
    scores = compare([0, 0, 1, 1], [1, 2, 3, 3]).scores(np.array([True, True, False, False]))
    assert (scores.mentions, scores.b3_recall, scores.pairwise_recall) == (2, 0.5, 0)
