"""Tells of the rows that could not be read, without flooding the screen."""

import logging
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from harvester.sources import BadRow

SHOWN = 20
log = logging.getLogger(__name__)
Good = TypeVar("Good")


@dataclass
class BadRowLog:
    origin: object
    """The file or the site."""
    count: int = 0

    def sift(self, items: Iterable[Good | BadRow]) -> Iterator[Good]:
        """Passes the good rows on; logs and counts the others."""
        for item in items:
            if not isinstance(item, BadRow):
                yield item
                continue
            self.count += 1
            if self.count <= SHOWN:
                log.warning("%s, %s: %s", self.origin, item.where, item.cause)
            elif self.count == SHOWN + 1:
                log.warning("%s: further bad rows are counted but not shown", self.origin)
