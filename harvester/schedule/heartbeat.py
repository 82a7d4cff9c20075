"""Repeats a small write in the background, by which other processes see that this one lives."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

from sqlalchemy import Connection

from harvester.store.database import Database

log = logging.getLogger(__name__)


@contextmanager
def heartbeat(database: Database, seconds: float, write: Callable[[Connection], object]) -> Iterator[None]:
    ended = Event()

    def beat() -> None:
        while not ended.wait(seconds):
            try:
                with database.writing(give_up=ended) as connection:
                    write(connection)
            except Exception as error:  # The next beat may do better.
                if not ended.is_set():
                    log.warning("%s", error)

    heart = Thread(target=beat, daemon=True)
    heart.start()
    try:
        yield
    finally:
        ended.set()
        heart.join()
