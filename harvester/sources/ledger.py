"""What harvests must remember from run to run. This one forgets on exit; the store has one that does not."""

from collections import Counter


class Ledger:
    """Called from the thread of each site."""

    def __init__(self) -> None:
        self._details: dict[tuple[str, str], bytes] = {}
        self._calls: Counter[tuple[str, str]] = Counter()

    def detail(self, source: str, record_id: str) -> bytes | None:
        """The reply that a record's detail call got, if it was made."""
        return self._details.get((source, record_id))

    def keep_detail(self, source: str, record_id: str, body: bytes) -> None:
        self._details[source, record_id] = body

    def spend_call(self, source: str, month: str, budget: int) -> bool:
        """Counts one request in a month such as "2026-12", unless the budget is spent."""
        if self._calls[source, month] >= budget:
            return False
        self._calls[source, month] += 1
        return True
