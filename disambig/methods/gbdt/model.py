"""The pair model: LightGBM's log-odds, plus set amounts for what labelled data cannot teach."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from disambig.arrays import Flags, Floats, paired_dots, probability_of
from disambig.errors import DisambigError
from disambig.features.pairs import PairMeasures
from disambig.forest import SavedForest
from disambig.methods.gbdt.features import feature_matrix, features_of

if TYPE_CHECKING:
    from lightgbm import Booster

_LONGEST_PAUSE = 30
_TELLING_RARITY = 5.5


def set_evidence(pairs: PairMeasures) -> dict[str, Floats]:
    """Log-odds by aspect. These are set and not learned, as labelled data has next to no such cases."""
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
    topics = paired_dots(pairs.groups.topics, pairs.a, pairs.b)
    other_field = (pairs.cosine("departments") < 0.15) & (pairs.cosine("text") < 0.03) & (topics < 0.25)
    return pairs.shares("organizations") & other_field & ~pairs.shares("coauthors") & ~pairs.shares("venues")


def _most_for_name_alone(pairs: PairMeasures) -> Floats:
    """With no text to compare and nothing shared, only a rare name, or a large profile's, may join two groups."""
    groups = pairs.groups
    rarity = groups.table.names.rarity[groups.main_form]
    most = 1.5 * (np.minimum(rarity[pairs.a], rarity[pairs.b]) - _TELLING_RARITY) + 1.5 * np.log(groups.size[pairs.b])
    shared = np.any([pairs.shares(field) for field in ("coauthors", "organizations", "venues", "emails")], axis=0)
    shared |= pairs.cosine("institution_letters") > 0.8
    return np.where(np.isnan(pairs.cosine("text")) & ~shared, most, np.inf)


class PairModel(SavedForest):
    FILE = "pairs.txt"

    def probability(self, pairs: PairMeasures) -> Floats:
        """That each pair is one person."""
        log_odds = np.minimum(self._forest.log_odds(self._matrix(pairs)), _most_for_name_alone(pairs))
        probability: Floats = probability_of(log_odds + sum(set_evidence(pairs).values())) * pairs.allowed
        return probability

    def contributions(self, pairs: PairMeasures) -> dict[str, Floats]:
        """What each aspect adds to the log-odds, from the trees' SHAP values."""
        by_feature = np.asarray(self._booster.predict(self._matrix(pairs), pred_contrib=True, num_threads=1))
        by_aspect = set_evidence(pairs)
        by_aspect["name"] = np.minimum(_most_for_name_alone(pairs) - by_feature.sum(axis=1), 0)
        for name, values in zip(self._forest.feature_names, by_feature.T, strict=False):
            aspect = name.partition(".")[0]
            by_aspect[aspect] = by_aspect.get(aspect, 0) + values
        return by_aspect

    @cached_property
    def _booster(self) -> "Booster":
        from lightgbm import Booster

        return Booster(model_str=self._text)

    def _matrix(self, pairs: PairMeasures) -> Floats:
        features = features_of(pairs)
        if [feature.name for feature in features] != self._forest.feature_names:
            raise DisambigError("its model was trained by another version; train it again, or delete its folder")
        return feature_matrix(features)
