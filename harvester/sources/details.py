"""Completes the records that a site's search gives only in part."""

from contextlib import suppress

from harvester.errors import SourceError
from harvester.records import Record
from harvester.sources.checking import checked
from harvester.sources.contract import BadRow, Fetch, Reply
from harvester.sources.failures import describe
from harvester.sources.ledger import Ledger
from harvester.sources.session import Session
from harvester.sources.signals import KeyRefused, QuotaSpent

# Failures are not kept, so a broken service would use up a month's calls.
MAX_FAILURES_IN_A_ROW = 10


class Details:
    def __init__(self, session: Session, ledger: Ledger) -> None:
        self._session = session
        self._site = session.site
        self._ledger = ledger
        self._failures_in_a_row = 0

    def completed(self, record: Record) -> Record | BadRow:
        """A bad row if the call fails, since half a record must not replace a whole one in the store."""
        if self._site.detail_request(record) is None:
            return record
        if (kept := self._ledger.detail(self._site.name, record.id)) is not None:
            with suppress(SourceError):
                return self._merged(record, Reply(kept))
        try:
            whole, reply = self._session.call(lambda fetch: self._ask(record, fetch))
        except (QuotaSpent, KeyRefused):
            raise
        except Exception as error:
            return self._failed(record, describe(error, self._site.name))
        self._failures_in_a_row = 0
        self._ledger.keep_detail(self._site.name, record.id, self._session.secrets.scrub_body(reply.body))
        return whole

    def _ask(self, record: Record, fetch: Fetch) -> tuple[Record, Reply]:
        # Built for each attempt, as it may hold a token.
        request = self._site.detail_request(record)
        assert request is not None
        reply = fetch(request)
        return self._merged(record, reply), reply

    def _merged(self, record: Record, reply: Reply) -> Record:
        whole = checked(self._site.with_detail(record, reply), self._site.name)
        if isinstance(whole, BadRow):
            raise SourceError(whole.cause)
        return whole

    def _failed(self, record: Record, cause: str) -> BadRow:
        self._failures_in_a_row += 1
        if self._failures_in_a_row >= MAX_FAILURES_IN_A_ROW:
            raise SourceError(f"{MAX_FAILURES_IN_A_ROW} detail calls in a row failed: {cause}")
        return BadRow(f"record {record.id!r}", f"is left out, since its detail call failed: {cause}")
