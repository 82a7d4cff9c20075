"""Counts the distinct hits of one query, however often its pages are read."""

from dataclasses import replace

from harvester.sources.contract import BadRow, Page


class Tally:
    """Bad rows and passed-over hits have no id, so they are told apart by the page that holds them."""

    def __init__(self, earlier_hits: int = 0) -> None:
        self.has_repeats = False
        self._earlier_hits = earlier_hits
        self._ids: set[str] = set()
        self._ids_of_pass: set[str] = set()
        self._nameless_of_pass: dict[str | None, int] = {}
        self._most_nameless = 0
        self._bad_rows: set[tuple[str | None, BadRow]] = set()

    @property
    def hits(self) -> int:
        return self._earlier_hits + len(self._ids) + self._most_nameless

    def start_pass(self) -> None:
        """The paging starts again, so it will also meet the hits that an earlier run counted."""
        self._earlier_hits, self._ids_of_pass, self._nameless_of_pass = 0, set(), {}

    def count(self, page: Page, cursor: str | None, is_retry: bool) -> bool:
        """Whether the page takes this pass any further."""
        ids = {item.id for item in page.items if not isinstance(item, BadRow)}
        key, new_ids = _key(page, cursor), ids - self._ids_of_pass
        is_progress = bool(new_ids) or (page.passed_over > 0 and key not in self._nameless_of_pass)
        self.has_repeats |= new_ids != ids and not is_retry
        self._ids |= ids
        self._ids_of_pass |= ids
        if nameless := page.passed_over + sum(isinstance(item, BadRow) for item in page.items):
            self._nameless_of_pass[key] = nameless
            self._most_nameless = max(self._most_nameless, sum(self._nameless_of_pass.values()))
        return is_progress

    def without_known_bad_rows(self, page: Page, cursor: str | None) -> Page:
        key = _key(page, cursor)
        items = [item for item in page.items if not (isinstance(item, BadRow) and (key, item) in self._bad_rows)]
        self._bad_rows |= {(key, item) for item in items if isinstance(item, BadRow)}
        return replace(page, items=items)


def _key(page: Page, cursor: str | None) -> str | None:
    # A repeated cursor proves nothing: Crossref has sent the same one for every page.
    return next((item.id for item in page.items if not isinstance(item, BadRow)), cursor)
