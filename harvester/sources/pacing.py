"""The rate limit of each host."""

import math
import threading
import time

from pyrate_limiter import InMemoryBucket, Rate, RateItem


class Pacer:
    """Spaces the requests to a host evenly, whichever sources send them."""

    def __init__(self) -> None:
        self._buckets: dict[str, InMemoryBucket] = {}
        self._lock = threading.Lock()

    def take_turn(self, host: str, requests_per_second: float) -> float:
        """Zero if a request may go now, else the seconds to wait before asking again."""
        rates = [Rate(1, math.ceil(1000 / requests_per_second))]
        with self._lock:
            bucket = self._buckets.setdefault(host, InMemoryBucket(rates))
            bucket.rates = rates
            turn = RateItem(host, time.monotonic_ns() // 1_000_000)
            bucket.leak(turn.timestamp)
            if bucket.put(turn):
                return 0.0
            milliseconds = bucket.waiting(turn)
        assert isinstance(milliseconds, int)
        return max(milliseconds, 1) / 1000
