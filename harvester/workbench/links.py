"""Holds mentions against the profiles."""

from collections.abc import Collection, Iterator
from itertools import islice

import numpy as np

from disambig.claims import contradict
from disambig.review.confidence import GroupEvidence
from disambig.review.likelihood import allocation_likelihood
from disambig.review.ties import Ties
from harvester.results.workbench import CoauthorEvidence, Link, VenueEvidence
from harvester.workbench.namesakes import Namesakes

OTHER_PROFILES, COAUTHORS, VENUES = 3, 4, 2


class Linker:
    """A profile stands on its undoubted works, so that a namesake's works in it do not vouch for each other."""

    def __init__(self, namesakes: Namesakes, ties: Ties, doubtful: Collection[int]) -> None:
        self._namesakes, self._ties = namesakes, ties
        self.cores = {
            profile: [row for row in rows if row not in doubtful] or rows
            for profile, rows in namesakes.rows_of.items()
            if len(rows) > 1 or rows[0] not in doubtful
        }
        self._profiles = list(self.cores)
        self._column = {profile: column for column, profile in enumerate(self.cores)}
        self._likelihood = allocation_likelihood(ties, list(self.cores.values()))
        self._evidence = {profile: GroupEvidence(ties, rows) for profile, rows in self.cores.items()}
        self._works = {p: {namesakes.stored[row].work_id for row in namesakes.rows_of[p]} for p in self.cores}

    def fit(self, row: int) -> float:
        column = self._column.get(self._namesakes.profile_of[row])
        return 0.0 if column is None else round(float(self._likelihood[row, column]), 3)

    def links(self, row: int) -> list[Link]:
        """To its own profile and the likeliest others, the likeliest first."""
        own = self._namesakes.profile_of[row]
        profiles = [*([own] if own in self.cores else []), *islice(self._candidates(row), OTHER_PROFILES)]
        return sorted((self._link(row, profile) for profile in profiles), key=lambda link: -link.likelihood)

    def _candidates(self, row: int) -> Iterator[int]:
        likelihood = self._likelihood[row]
        for column in np.argsort(-likelihood, kind="stable")[: np.count_nonzero(likelihood)].tolist():
            if self._may_move(row, self._profiles[column]):
                yield self._profiles[column]

    def _may_move(self, row: int, profile: int) -> bool:
        """Not where its work is already, nor against a decision or the names."""
        namesakes, names = self._namesakes, self._ties.batch.names
        if namesakes.stored[row].work_id in self._works[profile]:
            return False
        if contradict(namesakes.claim(row), namesakes.profile_claims[profile]):
            return False
        forms = names.form_of[self.cores[profile]]
        return bool(names.agreement(np.full_like(forms, names.form_of[row]), forms).any())

    def _link(self, row: int, profile: int) -> Link:
        ties, core, likelihood = self._ties, self.cores[profile], self._likelihood[:, self._column[profile]]
        others = [other for other in core if other != row]
        evidence = self._evidence[profile] if len(others) == len(core) else GroupEvidence(ties, others)
        direct = evidence.direct(row)
        shared = [evidence.coauthor(row, coauthor) for coauthor in direct[:COAUTHORS]]
        return Link(
            profile=profile,
            likelihood=round(float(likelihood[row]), 3),
            outranks=round(float((likelihood[others] < likelihood[row]).mean()), 2),
            shared_coauthors=len(direct),
            coauthors=[
                CoauthorEvidence(ties.coauthor_names[c.coauthor], c.frequency, *_rounded(c.quality, c.confidence))
                for c in shared
            ],
            indirect_coauthors=len(evidence.indirect(row)),
            venues=self._venues(row, evidence),
        )

    def _venues(self, row: int, evidence: GroupEvidence) -> list[VenueEvidence]:
        """Its own venue first."""
        names, own = self._ties.venue_names, int(self._ties.venue_of[row])
        return [
            VenueEvidence(names[v.venue], v.venue == own, *_rounded(v.loyalty, v.similarity, v.confidence))
            for v in sorted(evidence.venues(row), key=lambda v: v.venue != own)[:VENUES]
        ]


def _rounded(*values: float) -> list[float]:
    return [round(value, 2) for value in values]
