"""What a site's harvest has done and has still to do. Written as JSON, it is the checkpoint."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress

import msgspec
from msgspec import Struct

from harvester.sources.query import Query
from harvester.sources.splitting import Span


class Place(Struct, omit_defaults=True):
    """How far one query has been paged."""

    cursor: str | None = None
    total: int | None = None
    hits: int = 0
    """The distinct hits that came, of any sort."""
    records: int = 0
    """The records that were handed over."""
    pages: int = 0


class Plan(Struct, omit_defaults=True):
    """Each part is one query, or after a split one query for each span. Counts leave out the query in hand."""

    fingerprint: str
    part: int = 0
    spans: list[Span] = []
    """What is left of a part that was split; the first is in hand."""
    place: Place = msgspec.field(default_factory=Place)
    got: int = 0
    total: int | None = None
    unclaimed: int = 0
    """The hits of a split part that none of its spans has accounted for yet."""
    missing: int = 0
    is_too_deep: bool = False
    failures: list[str] = []

    def total_with(self, place: Place) -> int | None:
        """The hits that the site has stated so far."""
        if self.total is None and place.total is None:
            return None
        return (self.total or self.got) + max(self.unclaimed, place.hits if place.total is None else place.total)

    def split(self, spans: list[Span], total: int) -> None:
        self.total, self.unclaimed = self.total or 0, max(self.unclaimed, total)
        self.spans, self.place = [*spans, *self.spans[1:]], Place()

    def finish(self, place: Place) -> None:
        """Counts the query in hand, and moves to the next."""
        hits = place.hits if place.total is None else place.total
        if self.total is not None or place.total is not None:
            self.total = (self.total or self.got) + hits
        self.got += place.records
        self.missing += max(0, hits - place.hits)
        self.unclaimed = max(0, self.unclaimed - hits)
        self.spans, self.place = self.spans[1:], Place()
        if not self.spans:
            self._finish_part()

    def end(self, place: Place, part_count: int) -> None:
        """Counts the query in hand, and leaves nothing to do."""
        self.total, self.got = self.total_with(place), self.got + place.records
        self.part, self.spans, self.unclaimed, self.place = part_count, [], 0, Place()

    def checkpoint(self) -> str:
        return msgspec.json.encode(self).decode()

    def _finish_part(self) -> None:
        if self.unclaimed:  # Hits without a date are in no span.
            self.total = (self.total or 0) + self.unclaimed
            self.missing += self.unclaimed
            self.is_too_deep = True
        self.part, self.unclaimed = self.part + 1, 0


def make_plan(url: str, parts: Sequence[Query], checkpoint: str) -> Plan:
    """Goes on from a checkpoint, unless that is unreadable, finished, or made for another query or address."""
    fingerprint = hashlib.sha256(repr((url, list(parts))).encode()).hexdigest()[:16]
    with suppress(ValueError, RecursionError):
        plan = msgspec.json.decode(checkpoint, type=Plan)
        if plan.fingerprint == fingerprint and 0 <= plan.part < len(parts):
            return plan
    return Plan(fingerprint)
