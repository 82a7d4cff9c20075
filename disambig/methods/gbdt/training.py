"""Trains the pair model on the very pairs that its own rounds produce."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import lightgbm
import numpy as np

from disambig.arrays import Flags, Floats, Ints
from disambig.errors import DisambigError
from disambig.features.pairs import PairMeasures
from disambig.labelled import LabelledSet
from disambig.methods.gbdt.confidence import Calibration, Outcome, follow
from disambig.methods.gbdt.examples import FOLDS, Example, make_examples
from disambig.methods.gbdt.features import feature_matrix, features_of
from disambig.methods.gbdt.model import PairModel
from disambig.methods.gbdt.placing import PlacingModel
from disambig.methods.gbdt.placing_training import fit_placing
from disambig.methods.gbdt.rounds import Scorer, merge_in_rounds

LEAST_PAIRS = 200
LEAST_NAMES = 2 * FOLDS
TREES = 400
EARLY_TREES = 100
PARAMETERS = {
    "objective": "cross_entropy",
    "learning_rate": 0.075,
    "num_leaves": 32,
    "feature_fraction": 0.3,
    # Random split points keep the trees from knowing a block again by its name's exact rarity.
    "extra_trees": True,
    "max_bin": 63,
    "lambda_l2": 30,
    "monotone_constraints_method": "intermediate",
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 2,
    "verbose": -1,
}


class Pairs(NamedTuple):
    features: Floats
    same: Floats
    weight: Floats
    fold: Ints
    example: Ints


class Trainer:
    """Holds the examples and the pairs drawn from them, so that models can be fitted on any part of those."""

    def __init__(self, sets: Sequence[LabelledSet], seed: int) -> None:
        self._seed, self._random = seed, np.random.default_rng(seed)
        self.examples = list(make_examples(sets, self._random))
        self._directions: dict[str, int] = {}
        # The first model learns from merges that the labels steer. Each next one also meets its forerunner's mistakes.
        self.pairs = self._draw(None)
        for label, count in (("one person", (self.pairs.same > 0.5).sum()), ("two", (self.pairs.same < 0.5).sum())):
            if count < LEAST_PAIRS:
                raise DisambigError(f"it needs {LEAST_PAIRS} pairs of like names that are {label}, and found {count}")
        self.pairs = self._draw(self.fit(trees=EARLY_TREES))
        self.pairs = _joined([self.pairs, self._draw(self.fit(trees=EARLY_TREES))])

    def fit(self, rows: Flags | slice = slice(None), trees: int = TREES) -> PairModel:
        features, same, weight = (column[rows] for column in self.pairs[:3])
        parameters = PARAMETERS | {
            "seed": self._seed,
            "monotone_constraints": list(self._directions.values()),
            "min_data_in_leaf": int(np.clip(len(same) // 1000, 10, 400)),
        }
        data = lightgbm.Dataset(features, same, weight=weight / weight.mean(), feature_name=list(self._directions))
        return PairModel(lightgbm.train(parameters, data, trees).model_to_string())

    def scorers_out_of_fold(self) -> list[Scorer]:
        """For each example, one that judges each of its blocks by a model that has seen no pair of it."""
        models = [self.fit(self.pairs.fold != fold) for fold in range(FOLDS)]
        return [_by_fold(example, models) for example in self.examples]

    def _draw(self, model: PairModel | None) -> Pairs:
        drawn: list[Pairs] = []
        for number, example in enumerate(self.examples):
            cluster(example, self._recorder(number, model, drawn))
        if not drawn:
            raise DisambigError("it needs labelled mentions with like names, and found none")
        return _joined(drawn)

    def _recorder(self, number: int, model: PairModel | None, drawn: list[Pairs]) -> Scorer:
        example = self.examples[number]

        def score(pairs: PairMeasures) -> Floats:
            same, known = example.truth(pairs)
            probability = model.probability(pairs) if model else same * self._random.uniform(0.7, 1, len(same))
            small, large = pairs.groups.size[pairs.a], pairs.groups.size[pairs.b]
            # Easy pairs of small groups abound, so a sample stands in for them.
            chance = np.minimum(np.where(np.abs(probability - same) > 0.1, 0.6, 0.15) * small**0.8, 1)
            kept = (known > 0) & pairs.allowed & (self._random.random(len(same)) < chance)
            # A wrong merge costs B3 about the harmonic mean of the sizes; its root keeps a few labels from ruling.
            weight = example.weight * known * (2 * small * large / (small + large)) ** 0.6 / chance
            features = features_of(pairs)
            self._directions = {feature.name: feature.direction for feature in features}
            fold = example.fold[pairs.groups.first[pairs.a]]
            columns = feature_matrix(features), same, weight, fold, np.full(len(same), number)
            drawn.append(Pairs(*(column[kept] for column in columns)))
            return probability

        return score


def train(
    sets: Sequence[LabelledSet], seed: int, report: Callable[[str], None]
) -> tuple[PairModel, Calibration, PlacingModel]:
    if (names := sum(len(np.unique(labelled.label_blocks)) for labelled in sets)) < LEAST_NAMES:
        raise DisambigError(f"it needs labels under {LEAST_NAMES} names (the column `block`), and found {names}")
    trainer = Trainer(sets, seed)
    report(f"gbdt: {len(trainer.pairs.same):,} training pairs")
    scorers = trainer.scorers_out_of_fold()
    outcomes = list(map(cluster, trainer.examples, scorers))
    for example, outcome in zip(trainer.examples, outcomes, strict=True):
        if not example.is_copy:
            report(f"gbdt: B3 F1 {example.scores(outcome.labels).b3_f1:.4f} on {example.name}, cross-validated")
    return trainer.fit(), calibrate(trainer.examples, outcomes), fit_placing(trainer.examples, scorers)


def cluster(example: Example, score: Scorer) -> Outcome:
    return follow(merge_in_rounds(example.table, score), len(example.people))


def calibrate(examples: Sequence[Example], outcomes: Sequence[Outcome]) -> Calibration:
    parts = [
        (
            signs[example.labelled],
            example.rightly_placed(labels)[example.labelled],
            np.full(example.labelled.sum(), example.weight),
        )
        for example, (labels, signs) in zip(examples, outcomes, strict=True)
    ]
    return Calibration.fit(*map(np.concatenate, zip(*parts, strict=True)))


def _by_fold(example: Example, models: Sequence[PairModel]) -> Scorer:
    def score(pairs: PairMeasures) -> Floats:
        probability, folds = np.zeros(len(pairs.a)), example.fold[pairs.groups.first[pairs.a]]
        for fold in np.unique(folds):
            own = folds == fold
            probability[own] = models[fold].probability(PairMeasures(pairs.groups, pairs.a[own], pairs.b[own]))
        return probability

    return score


def _joined(parts: Sequence[Pairs]) -> Pairs:
    return Pairs(*map(np.concatenate, zip(*parts, strict=True)))
