"""Takes one site through all the parts of a query."""

import math
from collections.abc import Iterator, Sequence

from harvester.errors import SourceError
from harvester.sources.asking import check_ready
from harvester.sources.client import Client
from harvester.sources.contract import Site
from harvester.sources.details import Details
from harvester.sources.events import Fetched, Outcome
from harvester.sources.failures import describe, one_line
from harvester.sources.ledger import Ledger
from harvester.sources.outcome import labelled, outcome
from harvester.sources.pager import Pager
from harvester.sources.plan import Place, Plan, make_plan
from harvester.sources.query import Query
from harvester.sources.session import Session
from harvester.sources.sifting import Batch, Sieve
from harvester.sources.signals import KeyRefused, QuotaSpent
from harvester.sources.splitting import Span, halves, narrowed

# The same error for part after part is the site's: it is down, or refuses the key with HTTP 200.
MAX_LIKE_FAILURES = 3


class SiteHarvest:
    """One query on one site."""

    def __init__(self, site: Site, query: Query, client: Client, ledger: Ledger, checkpoint: str = "") -> None:
        self._site = site
        self._query = query
        self._session = Session(site, client, ledger)
        self._sieve = Sieve(Details(self._session, ledger), self._session.secrets, query.kinds)
        self._checkpoint = checkpoint
        self._parts: Sequence[Query] = []
        self._plan = Plan("")
        self._place = Place()
        self._like_failures: list[str] = []

    def events(self) -> Iterator[Fetched | Outcome]:
        """The pages, then one outcome, whatever the plugin does."""
        stop, is_quota_spent = "", False
        try:
            check_ready(self._site, self._query)
            self._parts = list(self._site.parts(self._query))
            self._plan = make_plan(self._site.url, self._parts, self._checkpoint)
            yield from self._all_parts()
        except (Exception, SystemExit) as error:
            stop, is_quota_spent = self._words_for(error), isinstance(error, QuotaSpent)
        yield outcome(self._site, self._plan, self._place, self._query.limit, stop, is_quota_spent)

    def _all_parts(self) -> Iterator[Fetched]:
        plan, is_resumed = self._plan, self._plan.part > 0 or bool(self._plan.spans)
        self._checkpoint = plan.checkpoint()
        while plan.part < len(self._parts):
            query = narrowed(self._parts[plan.part], plan.spans[0]) if plan.spans else self._parts[plan.part]
            try:
                yield from self._pages(query)
            except (QuotaSpent, KeyRefused):
                raise
            except Exception as error:
                if not self._is_own_failure(query, error):
                    raise
                plan.failures.append(labelled(self._words_for(error), query, bool(plan.spans)))
                self._finish_query()
        if is_resumed and self._checkpoint != plan.checkpoint():
            # Or a last part that always fails would be all that later runs try.
            self._checkpoint = plan.checkpoint()
            yield self._fetched(Batch())

    def _pages(self, query: Query) -> Iterator[Fetched]:
        pager = Pager(self._session, query, self._plan.place)
        self._place = pager.place
        while self._place is pager.place:  # A split, the limit and the last page each give it up.
            batch = Batch()
            try:
                self._read_page(query, pager, batch)
            except Exception:
                if batch != Batch():
                    yield self._fetched(batch)
                raise
            self._checkpoint = self._plan.checkpoint()
            yield self._fetched(batch)
        self._like_failures = []

    def _read_page(self, query: Query, pager: Pager, batch: Batch) -> None:
        page = pager.fetch()
        if spans := self._spans_if_too_deep(query):
            self._plan.split(spans, self._place.total or 0)
            self._place = Place()
            return
        room = (self._query.limit or math.inf) - self._plan.got - self._place.records
        try:
            self._sieve.sift(page, room, batch)
        finally:
            self._place.records += len(batch.records)
        if len(batch.records) >= room:
            self._plan.end(self._place, len(self._parts))
            self._place = Place()
        else:
            self._turn(pager)

    def _turn(self, pager: Pager) -> None:
        pager.turn()
        self._plan.place = pager.resumable
        if pager.is_too_deep and self._plan.spans and self._plan.is_too_deep and not self._place.records:
            self._plan.spans, self._place.total = self._plan.spans[:1], 0
            raise SourceError("the site gives the same hits for other dates, so the result cannot be split")
        if pager.is_done:
            self._plan.is_too_deep |= pager.is_too_deep
            self._finish_query()

    def _spans_if_too_deep(self, query: Query) -> list[Span]:
        depth, place = self._site.max_depth, self._place
        if not depth or place.pages or place.records or min(place.total or 0, self._query.limit or math.inf) <= depth:
            return []
        return halves(query, self._site.abilities)

    def _finish_query(self) -> None:
        self._plan.finish(self._place)
        self._place = Place()

    def _is_own_failure(self, query: Query, error: Exception) -> bool:
        """Whether the other parts are worth trying."""
        if len(self._parts) == 1 and not self._plan.spans:
            return False
        if query.urls or self._session.status in (404, 410):
            return True
        cause = self._words_for(error)
        self._like_failures = [*self._like_failures, cause] if cause in self._like_failures else [cause]
        return len(self._like_failures) < MAX_LIKE_FAILURES

    def _fetched(self, batch: Batch) -> Fetched:
        total = self._plan.total_with(self._place)
        return Fetched(self._site.name, batch.records, batch.bad_rows, total, batch.deleted, self._checkpoint)

    def _words_for(self, error: BaseException) -> str:
        # Scrubbed first, or shortening could leave half a key.
        return one_line(self._session.secrets.scrub(describe(error, self._site.name)))
