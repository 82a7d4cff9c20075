import lightgbm
import numpy as np
import pytest

from disambig.forest import Forest


@pytest.mark.parametrize(("leaves", "least"), [(2, 5), (7, 5), (32, 5), (32, 5000)])
def test_forest_predicts_as_lightgbm_does(leaves, least):
    random = np.random.default_rng(0)
    features = random.normal(size=(3000, 5)).round(1).astype(np.float32)
    features[random.random(3000) < 0.3, 0] = np.nan
    labels = np.nan_to_num(features[:, 0], nan=2) + features[:, 1] * features[:, 2] > 0.5
    parameters = {"objective": "cross_entropy", "num_leaves": leaves, "min_data_in_leaf": least, "verbose": -1}
    booster = lightgbm.train(parameters, lightgbm.Dataset(features, labels), 20)
    features[random.random(3000) < 0.1, 1] = np.nan  # Never missing in training.
    forest = Forest(booster.model_to_string())
    for rows in (1, 65, 3000):
        assert forest.log_odds(features[:rows]) == pytest.approx(booster.predict(features[:rows], raw_score=True))
