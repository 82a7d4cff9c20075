"""How far the co-authors and venues that a mention shares with a group can be trusted as evidence."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from disambig.review.likelihood import LIKE_VENUES
from disambig.review.quality import group_quality
from disambig.review.ties import NO_VENUE, Ties


class SharedCoauthor(NamedTuple):
    coauthor: int
    frequency: int
    """How many works of the group have them."""
    quality: float
    """Of those works with the mention: whether the co-author's name is one person's."""

    @property
    def confidence(self) -> float:
        return self.frequency + self.quality


class LikeVenue(NamedTuple):
    venue: int
    loyalty: float
    """The share of the group's works that appeared there."""
    similarity: float
    """To the mention's venue."""
    is_broad: bool

    @property
    def confidence(self) -> float:
        return 0.0 if self.is_broad else self.loyalty + self.similarity


class GroupEvidence:
    """A group's works, counted once for all the mentions from outside it that are held against it."""

    def __init__(self, ties: Ties, rows: Sequence[int]) -> None:
        self._ties, self._size = ties, len(rows)
        self._venues = Counter(venue for venue in ties.venue_of[list(rows)].tolist() if venue != NO_VENUE)
        self._rows_with: dict[int, list[int]] = defaultdict(list)
        for row in rows:
            for coauthor in ties.teams[row]:
                self._rows_with[coauthor].append(row)
        self._coauthors = frozenset(self._rows_with)

    def direct(self, row: int) -> list[int]:
        """The mention's co-authors that the group has too, the most frequent first."""
        return sorted(self._ties.teams[row] & self._coauthors, key=lambda one: (-len(self._rows_with[one]), one))

    def indirect(self, row: int) -> list[int]:
        """Its other co-authors who wrote some other work with a co-author of the group."""
        strangers = sorted(self._ties.teams[row] - self._coauthors)
        return [one for one in strangers if self._knows_the_group(one, besides=row)]

    def coauthor(self, row: int, coauthor: int) -> SharedCoauthor:
        rows = self._rows_with[coauthor]
        return SharedCoauthor(coauthor, len(rows), group_quality(self._ties, [*rows, row]))

    def venues(self, row: int) -> list[LikeVenue]:
        """The group's venues that are like the mention's, the most trusted first."""
        similarity = self._ties.venue_similarity[self._ties.venue_of[row]]
        found = (
            LikeVenue(venue, count / self._size, float(similarity[venue]), self._ties.is_broad(venue))
            for venue, count in self._venues.items()
            if similarity[venue] > LIKE_VENUES
        )
        return sorted(found, key=lambda venue: (-venue.confidence, venue.venue))

    def _knows_the_group(self, coauthor: int, besides: int) -> bool:
        others = (row for row in self._ties.rows_with[coauthor] if row != besides)
        return any(not self._coauthors.isdisjoint(self._ties.teams[row]) for row in others)
