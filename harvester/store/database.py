"""Opens a store and hands out transactions. The database's errors become `StoreError` here."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event

from msgspec import DecodeError
from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from disambig.interrupts import heeding_interrupts, interrupt_under_way
from harvester.errors import StoreError
from harvester.store import migrations
from harvester.store.backends import backend_for, base

_QUIET_SECONDS = 5
log = logging.getLogger(__name__)


class Database:
    def __init__(self, location: str) -> None:
        self.backend = backend_for(location)
        self.location = self.backend.location
        try:
            self._migrate()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self.backend.engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which no writer blocks."""
        with self._connection() as connection:
            self.backend.begin_reading(connection)
            yield connection

    @contextmanager
    def writing(self, give_up: Event | None = None) -> Iterator[Connection]:
        """All or nothing, and one writer at a time: what it has read stays true until it commits.

        After Ctrl-C, or once `give_up` is set, it waits only a second for its turn.
        """
        with self._connection() as connection:
            self._wait_for_turn(connection, give_up)
            yield connection
            connection.commit()

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with heeding_interrupts(), self.backend.engine.connect() as connection:
                yield connection
        except KeyboardInterrupt:
            self.backend.engine.dispose()  # The connection may be back in the pool with its transaction still open.
            raise
        except (DBAPIError, self.backend.driver_error) as error:
            cause = self.backend.explain(getattr(error, "orig", error))
            raise StoreError(f"cannot use the store {self.location}: {cause}") from error
        except DecodeError as error:
            raise StoreError(f"cannot use the store {self.location}: {base.DAMAGED} ({error})") from error

    def _wait_for_turn(self, connection: Connection, give_up: Event | None) -> None:
        for second in range(1, base.LOCK_WAIT_SECONDS + 1):
            if self.backend.begin_writing(connection):
                return
            if interrupt_under_way() or (give_up and give_up.is_set()):
                break
            if second == _QUIET_SECONDS:
                log.info("Still waiting for another process that writes to the store.")
        raise StoreError(f"cannot use the store {self.location}: {base.LOCKED}")

    def _migrate(self) -> None:
        with self.reading() as connection:
            found = migrations.stored_format(connection, self.location)
        if found == migrations.latest_format():
            return
        with self._connection() as connection:
            self.backend.prepare(connection)
        with self.writing() as connection:
            # Another process may have come first.
            if (found := migrations.stored_format(connection, self.location)) == migrations.latest_format():
                return
            if found and (backup := self.backend.back_up_before_migration(found)):
                log.info("The store is brought up to date. It was backed up as %s.", backup)
            migrations.upgrade(connection)
