"""Keeps the review queue current, in the background."""

import logging
from threading import Event

from harvester.api import Harvester
from harvester.errors import HarvesterError

SLICE_SECONDS = 2
LOOK_SECONDS = 60
"""The command line and other workers change the store without telling."""
log = logging.getLogger(__name__)


class Refresher:
    def __init__(self, store: Harvester) -> None:
        self._store = store
        self._wanted, self._stopping = Event(), Event()

    def wake(self) -> None:
        self._wanted.set()

    def stop(self) -> None:
        self._stopping.set()
        self._wanted.set()

    def run(self) -> None:
        while True:
            self._wanted.clear()
            if self._stopping.is_set():
                return
            if not self._refresh():
                self._wanted.wait(LOOK_SECONDS)

    def _refresh(self) -> int:
        """Returns the number of blocks that still wait."""
        try:
            return self._store.refresh_review_queue(seconds=SLICE_SECONDS)
        except Exception as error:
            cause = error if isinstance(error, HarvesterError) else repr(error)
            log.warning("the review queue is not up to date: %s", cause)
            return 0
