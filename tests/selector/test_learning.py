import msgspec
import numpy as np
import pytest

from selector.classifiers import CLASSIFIERS
from selector.learning import learn
from selector.policy import Option, rank_options
from selector.scorers import Scorer
from selector.trials import Trials

BLOCKS = 300
RANDOM = np.random.default_rng(0)
FACTS, VECTORS = RANDOM.normal(size=(BLOCKS, 3)), RANDOM.normal(size=(BLOCKS, 4))


def picks(scores, costs):
    """`scores` has each method's B3 on each block."""
    sums = {Option(name): np.column_stack([10 * score * np.ones(BLOCKS)] * 2) for name, score in scores.items()}
    variants = ["full", "thinned"] * (BLOCKS // 2)
    blocks = np.arange(BLOCKS)
    trials = Trials(list("abc"), FACTS, VECTORS, 0 * blocks, variants, blocks // 2, np.full(BLOCKS, 10.0), sums)
    policy = learn(trials, costs, 0, lambda _: None)
    return np.array(
        [policy.options[best].method for best in rank_options(policy.scores(FACTS, VECTORS), policy.margin)[:, 0]]
    )


@pytest.mark.parametrize("name", CLASSIFIERS)
def test_each_classifier_learns_and_is_plain_data(name):
    wins = FACTS[:, 0] > 0
    fitted = CLASSIFIERS[name](FACTS, wins, np.ones(BLOCKS), 0)
    saved = msgspec.json.decode(msgspec.json.encode(fitted), type=Scorer)
    assert ((saved.score(FACTS) > 0) == wins).mean() > 0.9


@pytest.mark.parametrize("sign", [FACTS[:, 0], VECTORS[:, 0]], ids=["facts", "vectors"])
def test_a_method_is_picked_where_it_wins(sign):
    chosen = picks({"usual": 0.9, "other": np.where(sign > 0.5, 1.0, 0.7)}, {"usual": 1, "other": 1})
    assert ((chosen == "other") == (sign > 0.5)).mean() > 0.85


def test_many_small_wins_do_not_outweigh_a_few_great_losses():
    other = np.where(np.arange(BLOCKS) % 5 == 0, 0.3, 0.91)
    assert (picks({"usual": 0.9, "other": other}, {"usual": 1, "other": 1}) == "usual").mean() > 0.95


def test_among_near_equals_the_cheapest_is_taken():
    assert set(picks({"slow": 0.901, "quick": 0.9}, {"slow": 8, "quick": 1})) == {"quick"}
