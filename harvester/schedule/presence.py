"""Lets other processes see that a worker watches the schedules."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta

from sqlalchemy import Connection

from harvester.errors import StoreError
from harvester.schedule.heartbeat import heartbeat
from harvester.store.database import Database
from harvester.store.runs import now
from harvester.store.state import get_state, set_state

SIGN_SECONDS = 20
_VALID_SECONDS = 3 * SIGN_SECONDS
_STATE = "worker present until"


@contextmanager
def present(database: Database) -> Iterator[None]:
    def sign_now(seconds: int) -> None:
        with suppress(StoreError), database.writing() as connection:
            _sign(connection, seconds)

    sign_now(_VALID_SECONDS)
    try:
        with heartbeat(database, SIGN_SECONDS, lambda connection: _sign(connection, _VALID_SECONDS)):
            yield
    finally:
        sign_now(0)


def is_present(database: Database) -> bool:
    with database.reading() as connection:
        until = get_state(connection, _STATE)
    return until is not None and datetime.fromisoformat(until) > now()


def _sign(connection: Connection, seconds: int) -> None:
    set_state(connection, _STATE, (now() + timedelta(seconds=seconds)).isoformat())
