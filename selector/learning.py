"""Learns a policy from trials: compares the classifiers in folds by block, and fits the best."""

from collections.abc import Callable, Mapping
from itertools import product
from math import log2
from typing import NamedTuple

import numpy as np
from sklearn.decomposition import PCA

from disambig.arrays import Flags, Floats, Ints
from selector.classifiers import CLASSIFIERS
from selector.policy import Policy, Scaling, rank_options
from selector.scorers import Scorer
from selector.trials import Trials

FOLDS, REPEATS = 5, 3
AXES = 12
LEAST_BLOCKS = 5
# In B3 F1: what a method must gain for each doubling of the running time, and any option to be worth the change.
PRICE_OF_DOUBLING, PRICE_OF_CHANGE = 0.002, 0.0005
# A large block counts for more than a small one, but less than by its size, or a few names would set the policy.
SIZE_POWER = 0.6
SHARES_OVERRIDDEN = (0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 1.0)


class Contender(NamedTuple):
    """One classifier with one kind of features, as it did out of fold."""

    classifier: str
    uses_vectors: bool
    margin: float
    full: float
    thinned: float
    error: float
    """The standard error of what it gains on the default, in the two scores together."""


class Learner:
    def __init__(self, trials: Trials, costs: Mapping[str, float], seed: int) -> None:
        self._trials, self._seed = trials, seed
        prices = {option: PRICE_OF_DOUBLING * log2(costs[option.method]) for option in trials.sums}
        worth = {
            option: np.mean(trials.full_and_thinned(sums)) - prices[option] for option, sums in trials.sums.items()
        }
        self.options = sorted(worth, key=lambda option: (option.strictness != 0, -worth[option]))
        self._sums = np.stack([trials.sums[option] for option in self.options], axis=1)
        values = self._sums.mean(axis=2) / trials.mentions[:, None] - [prices[option] for option in self.options]
        self._gains = values - values[:, :1] - PRICE_OF_CHANGE
        self._names = np.unique(trials.sources * (trials.names.max() + 1) + trials.names, return_inverse=True)[1]
        importance = trials.mentions**SIZE_POWER
        self._importance = importance / np.bincount(trials.parts, importance)[trials.parts] * (1 + trials.is_full)

    def compare(self) -> list[Contender]:
        return [self._cross_validate(*kind) for kind in product(CLASSIFIERS, (False, True))]

    def fit(self, classifier: str, uses_vectors: bool, margin: float, rows: Flags | slice = slice(None)) -> Policy:
        facts, vectors = self._trials.facts[rows], self._trials.vectors[rows]
        scaling = _scaling(facts, vectors if uses_vectors else None)
        features = scaling.features(facts, vectors)
        scorers = [self._scorer(classifier, features, gains, self._importance[rows]) for gains in self._gains[rows].T]
        names = self._trials.fact_names
        unseen = [name for name, values in zip(names, facts.T, strict=True) if (values > 0).sum() < LEAST_BLOCKS]
        kind = f"{classifier} with {'word2vec' if uses_vectors else 'presence flags'}"
        return Policy(kind, names, unseen, scaling, self.options, scorers, margin)

    def _scorer(self, classifier: str, features: Floats, gains: Floats, importance: Floats) -> Scorer | None:
        """A mistake weighs what it costs, so the blocks on which the option changes nothing hardly count."""
        wins, cost = gains > 0, np.abs(gains) * importance
        if min(wins.sum(), (~wins).sum()) < LEAST_BLOCKS:
            return None
        return CLASSIFIERS[classifier](features, wins, cost / cost.mean(), self._seed)

    def _cross_validate(self, classifier: str, uses_vectors: bool) -> Contender:
        """With the most cautious margin that is within a standard error of the best: one name can sway a whole set."""
        random = np.random.default_rng(self._seed)
        repeats = [self._scores_out_of_fold(classifier, uses_vectors, random) for _ in range(REPEATS)]
        contenders = []
        for margin in _margins(np.concatenate(repeats)):
            sums = np.mean([self._sums_of(rank_options(scores, margin)[:, 0]) for scores in repeats], axis=0)
            scores = self._trials.full_and_thinned(sums)
            contenders.append(Contender(classifier, uses_vectors, margin, *scores, self._error(sums)))
        best = max(contenders, key=merit)
        return next(contender for contender in contenders if merit(contender) >= merit(best) - best.error)

    def _scores_out_of_fold(self, classifier: str, uses_vectors: bool, random: np.random.Generator) -> Floats:
        trials, scores = self._trials, np.zeros(self._gains.shape)
        folds = random.permutation(self._names.max() + 1)[self._names] % FOLDS
        for held in (folds == fold for fold in np.unique(folds)):
            scores[held] = self.fit(classifier, uses_vectors, 0, ~held).scores(trials.facts[held], trials.vectors[held])
        return scores

    def _sums_of(self, chosen: Ints) -> Floats:
        sums: Floats = self._sums[np.arange(len(chosen)), chosen]
        return sums

    def _error(self, sums: Floats) -> float:
        parts, full = self._trials.parts, self._trials.is_full
        gains = (sums - self._sums[:, 0]).mean(axis=1) / np.bincount(parts, self._trials.mentions)[parts]
        gains /= np.where(full, len(set(parts[full])), len(set(parts[~full])))
        return float(np.linalg.norm(np.bincount(self._names, gains)))


def merit(contender: Contender) -> float:
    return contender.full + contender.thinned


def learn(trials: Trials, costs: Mapping[str, float], seed: int, report: Callable[[str], None]) -> Policy:
    def tell(what: str, full: float, thinned: float) -> None:
        report(f"auto: B3 F1 {full:.4f} on full records and {thinned:.4f} on thinned ones for {what}")

    learner = Learner(trials, costs, seed)
    for option in (option for option in learner.options if not option.strictness):
        tell(str(option), *trials.full_and_thinned(trials.sums[option]))
    tell("the best choice on each block", *trials.full_and_thinned(trials.oracle()))
    contenders = learner.compare()
    for each in contenders:
        tell(f"{each.classifier} with {'word2vec' if each.uses_vectors else 'presence flags'}", each.full, each.thinned)
    best = max(contenders, key=merit)
    policy = learner.fit(best.classifier, best.uses_vectors, best.margin)
    report(f"auto: takes {policy.classifier}, and {policy.options[0]} as the default")
    return policy


def _margins(scores: Floats) -> list[float]:
    """From one that never overrides the default down to 0."""
    best = np.maximum(scores.max(axis=1), 0)
    return [1e9, *np.quantile(best, [1 - share for share in SHARES_OVERRIDDEN]).round(4).tolist()]


def _scaling(facts: Floats, vectors: Floats | None) -> Scaling:
    mean, spread = facts.mean(axis=0).astype(float), np.maximum(facts.std(axis=0), 0.1).astype(float)
    if vectors is None:
        return Scaling(mean.round(4).tolist(), spread.round(4).tolist())
    main = PCA(min(AXES, *vectors.shape), svd_solver="full").fit(vectors.astype(float))
    axes = main.components_ / np.sqrt(np.maximum(main.explained_variance_, 1e-3))[:, None]
    return Scaling(*(values.round(4).tolist() for values in (mean, spread, main.mean_, axes)))
