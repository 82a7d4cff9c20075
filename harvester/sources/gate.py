"""Decides whether a request may go out: by the month's budget, and by robots.txt."""

from datetime import date

import httpx

from harvester.errors import SourceError
from harvester.sources.client import AGENT, MAX_RETRY_AFTER_SECONDS, Client
from harvester.sources.contract import Request, Site
from harvester.sources.ledger import Ledger
from harvester.sources.robots import Rules, parse_robots
from harvester.sources.signals import QuotaSpent


class Gate:
    """Asked before every request of one site, retries and redirects included."""

    def __init__(self, site: Site, client: Client, ledger: Ledger) -> None:
        self._site = site
        self._client = client
        self._ledger = ledger
        self._rules: dict[str, Rules | str] = {}

    def admit(self, url: httpx.URL) -> float:
        """The seconds that the host wants between requests. Raises `SourceError` if the request must not be sent."""
        delay = self._ask_robots(url) if self._site.obeys_robots else 0.0
        budget = self._site.calls_per_month
        if budget is not None and not self._ledger.spend_call(self._site.name, f"{date.today():%Y-%m}", budget):
            raise QuotaSpent(f"this month's {budget:,} calls are spent; the harvest can go on next month")
        return delay

    def _ask_robots(self, url: httpx.URL) -> float:
        origin = f"{url.scheme}://{url.netloc.decode()}"
        if origin not in self._rules:
            self._rules[origin] = self._read_robots(origin)
        rules, target = self._rules[origin], url.raw_path.decode()
        if isinstance(rules, str):
            raise SourceError(f"{origin}{target} is not read, since robots.txt cannot be asked ({rules})")
        if not rules.allows(target):
            raise SourceError(f"robots.txt forbids {origin}{target}")
        if rules.crawl_delay > MAX_RETRY_AFTER_SECONDS:
            raise SourceError(f"{origin}{target} is not read, since robots.txt asks for {rules.crawl_delay:g} s a page")
        return rules.crawl_delay

    def _read_robots(self, origin: str) -> Rules | str:
        """The rules, or why they are unknown. A missing file allows all; an unreachable one forbids all."""
        try:
            reply = self._client.fetch(self._site, Request(f"{origin}/robots.txt"))
        except SourceError as error:
            return str(error)
        if reply.status == 429 or reply.status >= 500:
            return f"HTTP {reply.status}"
        return parse_robots(reply.body, AGENT) if reply.status < 300 else Rules()
