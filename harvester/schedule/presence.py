"""Lets other processes see that a worker watches the schedules."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.background import BackgroundScheduler

from harvester.errors import StoreError
from harvester.store.database import Database
from harvester.store.runs import now
from harvester.store.state import get_state, set_state

SIGN_SECONDS = 20
_STATE = "worker present until"


@contextmanager
def present(database: Database) -> Iterator[None]:
    def sign(seconds: int) -> None:
        with suppress(StoreError), database.writing() as connection:
            set_state(connection, _STATE, (now() + timedelta(seconds=seconds)).isoformat())

    sign(3 * SIGN_SECONDS)
    signer = BackgroundScheduler(timezone=UTC)
    signer.add_job(sign, "interval", [3 * SIGN_SECONDS], seconds=SIGN_SECONDS, misfire_grace_time=None)
    signer.start()
    try:
        yield
    finally:
        signer.shutdown()
        sign(0)


def is_present(database: Database) -> bool:
    with database.reading() as connection:
        until = get_state(connection, _STATE)
    return until is not None and datetime.fromisoformat(until) > now()
