"""Makes one site's calls: keeps its token fresh, and answers the signals that ask for a call to be repeated."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from harvester.errors import SourceError
from harvester.sources.client import PASSING_STATUSES, Client
from harvester.sources.contract import Fetch, Page, Reply, Request, Site
from harvester.sources.failures import describe
from harvester.sources.gate import Gate
from harvester.sources.ledger import Ledger
from harvester.sources.parsing import MalformedError
from harvester.sources.query import Query
from harvester.sources.secrets import Secrets, logs_silenced
from harvester.sources.signals import CursorExpired, KeyRefused, QuotaSpent, TemporaryError, TokenExpired

MALFORMED_REPLY_RETRIES = 2
TEMPORARY_ERROR_RETRIES = 3
_TOKEN_MARGIN_SECONDS = 60

_Result = TypeVar("_Result")


class Session:
    def __init__(self, site: Site, client: Client, ledger: Ledger) -> None:
        self.site = site
        self.secrets = Secrets(site)
        self.status = 0
        """Of the last reply; 0 if the last request got none."""
        self._client = client
        self._gate = Gate(site, client, ledger)
        self._renew_at = -math.inf
        self._has_worked = False

    def page(self, query: Query, cursor: str | None) -> Page:
        def ask(fetch: Fetch) -> Page:
            return self.site.page(query, cursor, lambda request: replace(fetch(request), cursor=cursor, query=query))

        return self.call(ask)

    def call(self, action: Callable[[Fetch], _Result]) -> _Result:
        """Runs plugin code that sends requests and reads their replies, again where that may help."""
        if time.monotonic() >= self._renew_at:
            self._sign_in()
        try:
            return self._with_retries(action)
        except TokenExpired:
            self._sign_in()
        try:
            return self._with_retries(action)
        except TokenExpired as error:
            raise KeyRefused(f"the site refuses a new token too: {error}") from None

    def back_off(self, attempt: int) -> None:
        self._client.back_off(attempt)

    def _sign_in(self) -> None:
        started, has_worked = time.monotonic(), self._has_worked
        try:
            # The request may hold a form of the key that only the plugin knows.
            with logs_silenced():
                token = self._with_retries(self.site.sign_in)
        except QuotaSpent:
            raise
        except Exception as error:
            raise KeyRefused(f"cannot sign in: {describe(error, self.site.name)}") from None
        self._renew_at, self._has_worked = math.inf, has_worked
        if token:
            self.site.token = token.value
            self.secrets.add(token.value)
            self._renew_at = started + token.seconds - min(_TOKEN_MARGIN_SECONDS, token.seconds / 10)

    def _with_retries(self, action: Callable[[Fetch], _Result]) -> _Result:
        attempt = 0
        while True:
            self.status = 0
            try:
                result = action(self._fetch)
                if self.status == 429:
                    raise SourceError("too many requests")
            except SourceError as error:
                attempt += 1
                if attempt > self._retries(error):
                    raise self._with_status(error) from None
                self.back_off(attempt)
            else:
                self._has_worked = True
                return result

    def _fetch(self, request: Request) -> Reply:
        self.status = 0
        reply = self._client.fetch(self.site, request, self._gate.admit)
        self.status = reply.status
        return reply

    def _retries(self, error: SourceError) -> int:
        # The client has retried the passing statuses already.
        if isinstance(error, TemporaryError) and self.status not in PASSING_STATUSES:
            return TEMPORARY_ERROR_RETRIES
        return MALFORMED_REPLY_RETRIES if isinstance(error, MalformedError) and self.status < 300 else 0

    def _with_status(self, error: SourceError) -> SourceError:
        """The error with the reply's status in front, and still the signal that it was."""
        if self.status < 300:
            return error
        message = f"HTTP {self.status}" + ("" if isinstance(error, MalformedError) else f": {error}")
        for signal in (TokenExpired, CursorExpired, QuotaSpent, KeyRefused):
            if isinstance(error, signal):
                return signal(message)
        if self.status == 429:
            return QuotaSpent(message)
        # Once the key has worked, a 403 is about the thing asked for.
        is_about_key = self.status == 401 or (self.status == 403 and not self._has_worked)
        return KeyRefused(message) if self.secrets and is_about_key else SourceError(message)
