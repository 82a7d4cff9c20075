"""Places new mentions among the profiles that stand, or makes new people of them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Self

import msgspec
import numpy as np

from disambig.arrays import Flags, Floats, log_odds_of, probability_of
from disambig.constraints import Merger
from disambig.features.mention_table import MentionTable
from disambig.features.pairs import PairMeasures
from disambig.features.profile_evidence import neighbourhood, pooled_likeness
from disambig.methods.gbdt.rounds import Round, Scorer, merge_in_rounds

BARS = (0.95, 0.85, 0.7, 0.55, 0.45, 0.4)
# Above the last bar of clustering, so that profiles do not flicker with each new work.
JOINING_PROFILES = 0.6
SURE = 0.999
_FILE = "placing.json"


def placing_signs(pairs: PairMeasures, probability: Floats, free: Flags) -> Floats:
    """Each pair is a profile and a group of new mentions, in either order."""
    groups = pairs.groups
    stands = groups.mean(free.astype(np.float32)) < 1
    new = np.where(stands[pairs.a], pairs.b, pairs.a)
    size, namesakes = groups.size[pairs.a + pairs.b - new], groups.over_namesakes(groups.size * stands)[new]
    counts = [
        groups.size[new],
        size,
        # The share of the name's works whose author has no other is how often a new work brings a new person.
        (groups.over_namesakes(stands & (groups.size == 1))[new] + 0.5) / (namesakes + 1),
        size / np.maximum(namesakes, 1),
        np.maximum(groups.over_namesakes(stands)[new], 1),
        namesakes + 1,
        np.bincount(new, probability)[new] - probability + 0.02,  # What its other candidates have.
    ]
    evidence = [log_odds_of(probability), pooled_likeness(pairs), np.log1p(neighbourhood(pairs))]
    return np.column_stack([*evidence, *np.log(counts), np.ones(len(new))])


class PlacingModel(msgspec.Struct):
    """Corrects the pair model's log-odds for a new mention and a profile."""

    weights: list[float]

    @classmethod
    def load(cls, folder: Path) -> Self:
        return msgspec.json.decode((folder / _FILE).read_bytes(), type=cls)

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_bytes(msgspec.json.encode(self) + b"\n")

    def corrected(self, score: Scorer, free: Flags) -> Scorer:
        def corrected_score(pairs: PairMeasures) -> Floats:
            probability = score(pairs)
            log_odds = (placing_signs(pairs, probability, free) * self.weights).sum(axis=1)
            # An ORCID, say, outweighs all that labelled data could teach.
            return np.where((probability < SURE) & (probability > 1 - SURE), probability_of(log_odds), probability)

        return corrected_score


def place_in_rounds(
    table: MentionTable, merger: Merger, free: Flags, score: Scorer, score_placing: Scorer
) -> Iterator[Round]:
    """Two profiles are compared only if one of them has gained a mention, or has some that a user has tied."""
    news = free.astype(np.float32)
    news[[row for row, claim in table.batch.claims.items() if claim.tie]] = 1

    def by_kind(pairs: PairMeasures) -> Floats:
        share_free = pairs.groups.mean(free.astype(np.float32))
        has_news = pairs.groups.mean(news) > 0
        a, b = share_free[pairs.a], share_free[pairs.b]
        is_placing, are_profiles = (a == 1) != (b == 1), (a < 1) & (b < 1)
        probability = np.zeros(len(a))
        for rows, scorer in (
            (is_placing, score_placing),
            (~is_placing & (has_news[pairs.a] | has_news[pairs.b]), score),
        ):
            if rows.any():
                probability[rows] = scorer(PairMeasures(pairs.groups, pairs.a[rows], pairs.b[rows]))
        probability[are_profiles & (probability < JOINING_PROFILES)] = 0
        return probability

    return merge_in_rounds(table, by_kind, BARS, merger)
