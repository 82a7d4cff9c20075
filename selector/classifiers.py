"""The classifiers that the selector compares: the four of Choi et al., and LightGBM."""

from collections.abc import Callable

import lightgbm
import numpy as np
from sklearn.naive_bayes import GaussianNB
from sklearn.svm import SVC, LinearSVC

from disambig.arrays import Flags, Floats
from selector.scorers import Kernel, Quadratic, Scorer, Trees

Fit = Callable[[Floats, Flags, Floats, int], Scorer]
"""Takes features, whether the option wins, what a mistake costs, and a seed."""

TREES = 60
_LIGHTGBM = {"objective": "binary", "deterministic": True, "force_col_wise": True, "num_threads": 1, "verbose": -1}


def _svc(features: Floats, wins: Flags, cost: Floats, seed: int) -> Scorer:
    gamma = 0.5 / features.shape[1]
    fitted = SVC(C=0.5, gamma=gamma).fit(features, wins, cost)
    return Kernel(
        fitted.support_vectors_.round(2).tolist(), _listed(fitted.dual_coef_[0]), gamma, float(fitted.intercept_[0])
    )


def _linear_svc(features: Floats, wins: Flags, cost: Floats, seed: int) -> Scorer:
    fitted = LinearSVC(C=0.003, intercept_scaling=10, dual=False).fit(features, wins, cost)
    return Quadratic(_listed(fitted.coef_[0]), [0.0] * features.shape[1], float(fitted.intercept_[0]))


def _naive_bayes(features: Floats, wins: Flags, cost: Floats, seed: int) -> Scorer:
    fitted = GaussianNB().fit(features, wins, cost)
    # Without a floor, a flag that one class never has would outweigh all else.
    mean, variance = fitted.theta_, fitted.var_ + 0.1
    constant = np.log(fitted.class_prior_) - 0.5 * (mean**2 / variance + np.log(variance)).sum(axis=1)
    linear, squared, bias = (np.diff(term, axis=0)[0] for term in (mean / variance, -0.5 / variance, constant))
    return Quadratic(_listed(linear), _listed(squared), float(bias))


def _random_forest(features: Floats, wins: Flags, cost: Floats, seed: int) -> Scorer:
    settings = {"boosting": "rf", "bagging_fraction": 0.6, "bagging_freq": 1, "num_leaves": 16}
    return _trees(features, wins, cost, settings | {"seed": seed}, 1 / TREES)


def _lightgbm(features: Floats, wins: Flags, cost: Floats, seed: int) -> Scorer:
    settings = {"learning_rate": 0.05, "num_leaves": 6, "extra_trees": True}
    return _trees(features, wins, cost, settings | {"seed": seed}, 1.0)


def _trees(features: Floats, wins: Flags, cost: Floats, settings: dict[str, object], scale: float) -> Scorer:
    smallest_leaf = int(np.clip(len(wins) // 20, 3, 40))
    settings = (
        _LIGHTGBM | settings | {"feature_fraction_bynode": 0.3, "lambda_l2": 5, "min_data_in_leaf": smallest_leaf}
    )
    booster = lightgbm.train(settings, lightgbm.Dataset(features, wins, weight=cost), TREES)
    return Trees(booster.model_to_string().partition("end of trees")[0], scale)


def _listed(values: Floats) -> list[float]:
    rounded: list[float] = values.round(5).tolist()
    return rounded


CLASSIFIERS: dict[str, Fit] = {
    "linear SVC": _linear_svc,
    "naive Bayes": _naive_bayes,
    "LightGBM": _lightgbm,
    "random forest": _random_forest,
    "SVC": _svc,
}
