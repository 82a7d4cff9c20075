"""Takes one site from its first page to its last."""

from collections.abc import Iterator
from dataclasses import replace

from harvester.errors import SourceError
from harvester.records import Record
from harvester.sources.checking import checked
from harvester.sources.client import Client
from harvester.sources.contract import BadRow, Page, Site, missing_abilities, missing_settings, setting_variable
from harvester.sources.events import Fetched, Outcome
from harvester.sources.failures import describe, one_line
from harvester.sources.parsing import MalformedError
from harvester.sources.query import Query
from harvester.sources.secrets import Secrets

# A repeated cursor proves nothing: Crossref has sent the same one for every page. Only repeated records do.
MAX_STALE_PAGES = 3
MALFORMED_REPLY_RETRIES = 2


class SiteHarvest:
    """One query on one site."""

    def __init__(self, site: Site, query: Query, client: Client) -> None:
        self._site = site
        self._query = query
        self._client = client
        self._secrets = Secrets(site)
        self._seen: set[str] = set()
        self._bad_row_count = 0
        self._total: int | None = None

    def events(self) -> Iterator[Fetched | Outcome]:
        """The pages, then one outcome, whatever the plugin does."""
        failure = ""
        try:
            self._check_ready()
            yield from self._pages()
        except (Exception, SystemExit) as error:
            failure = self._safe(describe(error, self._site.name))
        yield self._outcome(failure)

    def _check_ready(self) -> None:
        causes = [
            f"set {setting_variable(self._site, setting.name)} ({setting.help})"
            for setting in missing_settings(self._site)
        ]
        if abilities := missing_abilities(self._site, self._query):
            causes.append(f"cannot search by {' or '.join(abilities)}")
        if causes:
            raise SourceError("; ".join(causes))

    def _pages(self) -> Iterator[Fetched]:
        cursor, stale_pages = None, 0
        while not self._is_at_limit():
            page = self._fetch(cursor)
            fetched = self._take_new(page)
            yield fetched
            cursor = page.next_cursor
            stale_pages = 0 if fetched.records else stale_pages + 1
            if cursor is None or (stale_pages and self._has_total()):
                return
            if stale_pages == MAX_STALE_PAGES:
                raise SourceError(f"the site repeats itself: {stale_pages} pages in a row held no new record")

    def _fetch(self, cursor: str | None, retries: int = MALFORMED_REPLY_RETRIES) -> Page:
        reply = self._client.fetch(self._site, self._site.request(self._query, cursor))
        try:
            return self._site.parse(replace(reply, cursor=cursor))
        except SourceError as error:
            if reply.status >= 300:
                detail = "" if isinstance(error, MalformedError) else f": {error}"
                raise SourceError(f"HTTP {reply.status}{detail}") from None
            if isinstance(error, MalformedError) and retries:
                return self._fetch(cursor, retries - 1)
            raise

    def _take_new(self, page: Page) -> Fetched:
        # The empty page past the end may state a total of zero.
        if page.total is not None and (page.items or self._total is None):
            self._total = int(page.total)
        records: list[Record] = []
        bad_rows: list[BadRow] = []
        for item in (checked(item, self._site.name) for item in page.items):
            if self._is_at_limit():
                break
            if isinstance(item, BadRow):
                bad_rows.append(BadRow(self._safe(item.where), self._safe(item.cause)))
            elif item.id not in self._seen:
                records.append(self._secrets.scrub_record(item))
                self._seen.add(item.id)
        if not records and len(bad_rows) < len(page.items):
            bad_rows = []  # A repeated page: they were reported the first time.
        self._bad_row_count += len(bad_rows)
        return Fetched(self._site.name, records, bad_rows, self._total)

    def _is_at_limit(self) -> bool:
        return self._query.limit is not None and len(self._seen) >= self._query.limit

    def _has_total(self) -> bool:
        return self._total is not None and len(self._seen) + self._bad_row_count >= self._total

    def _outcome(self, failure: str) -> Outcome:
        got, total, limit = len(self._seen), self._total, self._query.limit
        expected = total if total is None or limit is None else min(total, limit)
        if failure or total is None or self._has_total():
            return Outcome(self._site.name, got, expected, failure)
        end = "stopped at the limit" if self._is_at_limit() else "the last page came"
        return Outcome(self._site.name, got, expected, warnings=(f"{end} after {got:,} of the site's {total:,} hits",))

    def _safe(self, message: str) -> str:
        # Scrubbed first, or shortening could leave half a key.
        return one_line(self._secrets.scrub(message))
