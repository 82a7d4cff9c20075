"""The right to run one schedule. Every page checks it in its own transaction, so a worker that lost it stores none."""

import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from secrets import token_hex

from sqlalchemy import Connection

from harvester.results import Schedule
from harvester.schedule.heartbeat import heartbeat
from harvester.store.database import Database
from harvester.store.runs import fail_unfinished_runs, now
from harvester.store.schedules import change_if_held, load_schedules, take_lease

LEASE = timedelta(seconds=30)
HEARTBEAT_SECONDS = 5.0
INTERRUPTED = "interrupted; the next run resumes it"


class LeaseLost(Exception):
    """The schedule was removed, or another worker took it over."""


class Lease:
    def __init__(self, database: Database, name: str) -> None:
        self._database = database
        self._name = name
        self._worker = f"{socket.gethostname()} {os.getpid()} {token_hex(4)}"

    def take(self, former_worker: str) -> Schedule | None:
        """The schedule as it stands now; None if it is not due, or another worker has it."""
        dead = former_worker if _has_died(former_worker) else ""
        with self._database.writing() as connection:
            if not take_lease(connection, self._name, self._worker, now(), now() + LEASE, dead):
                return None
            fail_unfinished_runs(connection, self._name, INTERRUPTED)
            return load_schedules(connection)[self._name]

    def renew(self, connection: Connection, **changes: object) -> None:
        """Also changes the given columns of the schedule."""
        if not change_if_held(connection, self._name, self._worker, lease_until=now() + LEASE, **changes):
            raise LeaseLost

    @contextmanager
    def kept_alive(self) -> Iterator[None]:
        """Renews the lease in the background, and gives it up at the end."""
        try:
            with heartbeat(self._database, HEARTBEAT_SECONDS, self._extend):
                yield
        finally:
            self._release()

    def _extend(self, connection: Connection) -> None:
        with suppress(LeaseLost):
            self.renew(connection)

    def _release(self) -> None:
        with self._database.writing() as connection:
            if change_if_held(connection, self._name, self._worker, worker="", lease_until=None):
                fail_unfinished_runs(connection, self._name, INTERRUPTED)


def _has_died(worker: str) -> bool:
    """Known only of a process on this computer. It spares a restarted worker the wait for the lease to run out."""
    if not worker or os.name != "posix":
        return False
    host, pid, _ = worker.rsplit(" ", 2)
    if host != socket.gethostname():
        return False
    try:
        os.kill(int(pid), 0)  # Signal 0 only asks whether the process exists.
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False
