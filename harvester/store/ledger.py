"""The ledger of detail calls and monthly quotas that all runs and processes of a store share."""

from sqlalchemy import update
from sqlmodel import col, select

from harvester.sources.ledger import Ledger
from harvester.store.bulk import insert_missing
from harvester.store.database import Database
from harvester.store.harvest_tables import DetailRow, QuotaRow


class StoredLedger(Ledger):
    """Each call commits by itself: a request that was paid for stays counted though its page is never stored."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def detail(self, source: str, record_id: str) -> bytes | None:
        statement = select(DetailRow.body).where(DetailRow.source == source, DetailRow.source_id == record_id)
        with self._database.reading() as connection:
            return connection.scalar(statement)

    def keep_detail(self, source: str, record_id: str, body: bytes) -> None:
        with self._database.writing() as connection:
            insert_missing(connection, DetailRow, [{"source": source, "source_id": record_id, "body": body}])

    def spend_call(self, source: str, month: str, budget: int) -> bool:
        within_budget = update(QuotaRow).filter_by(source=source, month=month).where(col(QuotaRow.calls) < budget)
        with self._database.writing() as connection:
            insert_missing(connection, QuotaRow, [{"source": source, "month": month, "calls": 0}])
            return connection.execute(within_budget.values(calls=QuotaRow.calls + 1)).rowcount == 1
