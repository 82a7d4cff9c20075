"""Takes one query from its first page to its last, and doubts an end that comes early."""

from dataclasses import replace

import msgspec

from harvester.errors import SourceError
from harvester.sources.checking import checked
from harvester.sources.contract import Deleted, Page
from harvester.sources.plan import Place
from harvester.sources.query import Query
from harvester.sources.session import Session
from harvester.sources.signals import CursorExpired, KeyRefused, QuotaSpent
from harvester.sources.tally import Tally

MAX_STALE_PAGES = 3
MAX_RESTARTS = 2
EMPTY_PAGE_RETRIES = 2
MAX_PAGES_TO_READ_TWICE = 50
# Totals run a few per cent high. An empty page that leaves out more than this share is not the end.
_BELIEVABLE_SHORTFALL = 0.1


class Pager:
    """Call `fetch`, take the page's items, then call `turn`; until `is_done`."""

    def __init__(self, session: Session, query: Query, start: Place) -> None:
        self.place = msgspec.structs.replace(start)
        self.resumable = start
        """Where a later run can go on, without counting a hit twice."""
        self.is_done = self.is_too_deep = False
        self._session, self._site, self._query = session, session.site, query
        self._tally = Tally(start.hits)
        self._earlier_records, self._earlier_total = start.records, start.total
        self._is_cursor_old = start.cursor is not None
        self._is_second_pass = self._do_sizes_vary = self._is_progress = False
        self._page = Page([])
        self._depth = start.hits
        self._restarts = self._retries = self._stale_pages = self._full_size = self._highest_total = 0

    def fetch(self) -> Page:
        """The page at the cursor, with its items checked."""
        page = self._ask()
        items = [item if isinstance(item, Deleted) else checked(item, self._site.name) for item in page.items]
        self._page = page = replace(page, items=items)
        # The empty page past the end may state a total of zero.
        if page.total is not None and (_size(page) or self.place.total is None):
            self.place.total = int(page.total)
            self._highest_total = max(self._highest_total, self.place.total)
        self._is_progress = self._tally.count(page, self.place.cursor, self._retries > 0)
        self.place.hits = self._tally.hits
        return self._tally.without_known_bad_rows(page, self.place.cursor)

    def turn(self) -> None:
        """Moves to the next page, stays on a doubtful one, starts a second pass, or ends."""
        page, has_progressed = self._page, self._is_progress
        self._full_size = max(self._full_size, _size(page))
        self._stale_pages = 0 if has_progressed else self._stale_pages + (not self._retries)
        if self._retries and _size(page) and not has_progressed:
            self._do_sizes_vary = True
        if self._is_doubtful(page):
            self._retries += 1
            self._session.back_off(self._retries)
            return
        self._retries = 0
        self._depth += _size(page)
        self.place.pages += 1
        self._move_on(page)

    def _ask(self) -> Page:
        is_cursor_old, self._is_cursor_old = self._is_cursor_old, False
        try:
            page = self._session.page(self._query, self.place.cursor)
            if not is_cursor_old or _size(page) or self.place.hits >= (self.place.total or 0):
                return page
        except (QuotaSpent, KeyRefused):
            raise
        except CursorExpired as error:
            self._restarts += not is_cursor_old
            if self._restarts > MAX_RESTARTS:
                raise SourceError(f"the paging was started {self._restarts} times, and broke off: {error}") from None
        except Exception:
            if not is_cursor_old:
                raise
        self._start_over()
        return self._ask()

    def _is_doubtful(self, page: Page) -> bool:
        """Whether the page is empty or short, though the total says that more is due."""
        size, total = _size(page), self.place.total
        if total is None or self.place.hits >= total or self._depth + size >= min(total, self._site.max_depth or total):
            return False
        if not size:
            return self._retries < EMPTY_PAGE_RETRIES
        is_short = size < self._full_size or page.next_cursor is None
        return is_short and not self._retries and not self._do_sizes_vary

    def _move_on(self, page: Page) -> None:
        total, depth = self.place.total, self._site.max_depth
        shortfall = None if total is None else total - self.place.hits
        is_last = page.next_cursor is None or bool(self._stale_pages and shortfall is not None and shortfall <= 0)
        is_stuck = self._stale_pages >= MAX_STALE_PAGES
        if depth and (total > depth if total else not is_last) and (is_last or self._depth >= depth):
            self.is_done = self.is_too_deep = True
        elif not (is_last or is_stuck or (depth and self._depth >= depth)):
            self._go_to(page.next_cursor or "")
        elif (
            total and not _size(page) and total - self.place.hits > max(self._full_size, total * _BELIEVABLE_SHORTFALL)
        ):
            raise SourceError(f"the site sends empty pages after {self.place.hits:,} of {total:,} hits")
        elif is_stuck and not is_last and (_size(page) or total is None):
            raise SourceError(f"the site repeats itself: {self._stale_pages} pages in a row held no new record")
        elif self._deserves_second_pass():
            self._is_second_pass = True
            self._start_over()
        else:
            self.is_done = True

    def _go_to(self, cursor: str) -> None:
        self.place.cursor = cursor
        if not (self._is_second_pass or self._restarts or self._session.secrets.are_in(cursor)):
            self.resumable = msgspec.structs.replace(self.place)

    def _deserves_second_pass(self) -> bool:
        """A result that shifts between pages, or between runs, repeats some hits and skips others."""
        has_shifted = self._tally.has_repeats if self.place.total is None else self.place.hits < self._highest_total
        has_shifted |= self._earlier_total not in (None, self.place.total)
        is_cheap = 1 < self.place.pages <= MAX_PAGES_TO_READ_TWICE and self._site.calls_per_month is None
        return has_shifted and is_cheap and not self._is_second_pass

    def _start_over(self) -> None:
        self._tally.start_pass()
        self.place.cursor, self.place.pages, self.resumable, self._earlier_total = None, 0, Place(), None
        self.place.records -= self._earlier_records
        self._earlier_records = self._depth = self._retries = self._stale_pages = 0


def _size(page: Page) -> int:
    return len(page.items) + page.passed_over
