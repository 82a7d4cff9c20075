"""Moves one site's bookmark as its harvest goes, and judges how far the harvest came."""

from collections.abc import Mapping
from datetime import date, timedelta

from harvester.results import Run
from harvester.sources import Query, Site
from harvester.sources.asking import query_for
from harvester.sources.events import Fetched, Outcome
from harvester.sources.plan import make_plan
from harvester.store.bookmarks import Bookmark
from harvester.store.runs import now

# Sites date their records in their own zone, and index them a day or two later.
OVERLAP = timedelta(days=3)
# Sites' totals run a few per cent high. A harvest that gets less than this share of one has failed.
_LEAST_SHARE = 0.9


class SiteProgress:
    def __init__(self, site: Site, query: Query, names: Mapping[str, str], bookmark: Bookmark) -> None:
        self.bookmark = bookmark
        self._site = site
        self._query = query
        until = bookmark.complete_until
        self._asked = query_for(site, query, names, until and max((until - OVERLAP).date(), query.since or date.min))

    @property
    def since(self) -> date | None:
        return self._asked.since

    def begin(self, run: Run, restart: bool) -> None:
        if not restart and self._can_resume():
            run.resumed_after = self.bookmark.got
        else:
            self.bookmark.rewind()
            self.bookmark.began = run.started
        if self._query.since and not self.since:
            run.warnings.append("it cannot tell what is new, so it is asked for everything")

    def advance(self, run: Run, page: Fetched) -> None:
        run.expected = page.total and min(page.total, self._query.limit or page.total)
        self.bookmark.checkpoint = page.checkpoint
        self.bookmark.got += len(page.records)

    def end(self, run: Run, outcome: Outcome) -> None:
        run.finished, run.expected = now(), outcome.expected
        run.failure, run.is_quota_spent = outcome.failure, outcome.is_quota_spent
        if outcome.warnings and not outcome.failure and outcome.got < _LEAST_SHARE * (outcome.expected or 0):
            run.failure = "; ".join(outcome.warnings)
        else:
            run.warnings += outcome.warnings
        if run.resumed_after:  # With a cursor that had expired, the paging started over.
            run.resumed_after = max(0, outcome.got - run.got)
        if run.schedule and not run.failure and not (run.skipped and self._makes_detail_calls()):
            self.bookmark.complete_until = self.bookmark.began
        if not (run.is_quota_spent or (run.failure and self._can_resume())):
            self.bookmark.rewind()

    def _can_resume(self) -> bool:
        """Not from a checkpoint that is finished, or that was made for another address."""
        if not (checkpoint := self.bookmark.checkpoint):
            return False
        try:
            parts = list(self._site.parts(self._asked))
        except Exception:  # The harvest meets the same error, and reports it.
            return False
        return make_plan(self._site.url, parts, checkpoint).checkpoint() == checkpoint

    def _makes_detail_calls(self) -> bool:
        """Then a skipped row may be a call that failed, which is worth another try."""
        return type(self._site).detail_request is not Site.detail_request
