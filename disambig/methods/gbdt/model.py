"""The pair model: LightGBM's log-odds, plus set amounts for what labelled data cannot teach."""

from pathlib import Path
from typing import Self

import numpy as np
from lightgbm import Booster
from scipy.special import expit

from disambig.arrays import Flags, Floats, row_dots
from disambig.errors import DisambigError
from disambig.features.pairs import PairMeasures
from disambig.methods.gbdt.features import feature_matrix, features_of

_FILE = "pairs.txt"
_LONGEST_PAUSE = 30


def set_evidence(pairs: PairMeasures) -> dict[str, Floats]:
    """Log-odds by aspect. Labelled data has next to no identifiers and no old works, so these are set and not learned."""
    same_email, trusted = pairs.shares("emails"), pairs.shares("trusted_orcids")
    # Some people register twice, and sites' own ids both split and lump people.
    return {
        "orcid": np.select([trusted, pairs.shares("orcids"), pairs.differs("orcids")], [14.0, 2.0, -5.0]),
        "email": 3.0 * same_email,
        "site_id": np.select([pairs.shares("site_ids"), pairs.shares("id_schemes")], [2.0, -1.0]),
        "affiliation": -2.5 * _only_employer_in_common(pairs),
        "years": -0.25 * np.fmax(pairs.year_gap - _LONGEST_PAUSE, 0),
    }


def _only_employer_in_common(pairs: PairMeasures) -> Flags:
    """Namesakes in two departments of one university are common in real harvests, and all but absent from labels."""
    topics = row_dots(pairs.groups.topics[pairs.a], pairs.groups.topics[pairs.b])
    other_field = (pairs.cosine("departments") < 0.15) & (pairs.cosine("text") < 0.03) & (topics < 0.25)
    return pairs.shares("organizations") & other_field & ~pairs.shares("coauthors") & ~pairs.shares("venues")


class PairModel:
    def __init__(self, booster: Booster) -> None:
        self._booster = booster
        self._feature_names = booster.feature_name()

    @classmethod
    def load(cls, folder: Path) -> Self:
        return cls(Booster(model_str=(folder / _FILE).read_text(encoding="ascii")))

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_text(self._booster.model_to_string(), encoding="ascii", newline="\n")

    def probability(self, pairs: PairMeasures) -> Floats:
        """That each pair is one person."""
        log_odds = self._booster.predict(self._matrix(pairs), raw_score=True, num_threads=1)
        probability: Floats = expit(log_odds + sum(set_evidence(pairs).values())) * pairs.allowed
        return probability

    def contributions(self, pairs: PairMeasures) -> dict[str, Floats]:
        """What each aspect adds to the log-odds, from the trees' SHAP values."""
        by_feature = np.asarray(self._booster.predict(self._matrix(pairs), pred_contrib=True, num_threads=1))
        by_aspect = set_evidence(pairs)
        for name, values in zip(self._feature_names, by_feature.T, strict=False):
            aspect = name.partition(".")[0]
            by_aspect[aspect] = by_aspect.get(aspect, 0) + values
        return by_aspect

    def _matrix(self, pairs: PairMeasures) -> Floats:
        features = features_of(pairs)
        if [feature.name for feature in features] != self._feature_names:
            raise DisambigError("its model was trained by another version; train it again, or delete its folder")
        return feature_matrix(features)
