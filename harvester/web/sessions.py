"""The browsers that are signed in. They are kept in memory, so a restart signs everyone out."""

import hmac
import time
from secrets import token_bytes, token_urlsafe

COOKIE = "harvester_session"
LIFETIME_SECONDS = 7 * 86_400


class Sessions:
    def __init__(self) -> None:
        self._secret = token_bytes(32)
        self._open: dict[str, tuple[str, float]] = {}

    def open(self, name: str) -> str:
        """Returns the cookie's value, which says nothing of the token."""
        self._open = {key: entry for key, entry in self._open.items() if entry[1] > time.time()}
        key = token_urlsafe(32)
        self._open[key] = name, time.time() + LIFETIME_SECONDS
        return key

    def close(self, key: str) -> None:
        self._open.pop(key, None)

    def name_of(self, key: str) -> str | None:
        name, until = self._open.get(key, ("", 0))
        return name if until > time.time() else None

    def csrf_token(self, key: str) -> str:
        """Only the server's own pages can read it, so a write that bears it comes from one of them."""
        return hmac.new(self._secret, key.encode(errors="replace"), "sha256").hexdigest()
