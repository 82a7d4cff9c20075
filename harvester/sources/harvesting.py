"""Harvests several sites at once."""

import queue
import threading
import time
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from types import MappingProxyType
from typing import Any

import httpx

from harvester.sources.asking import query_for
from harvester.sources.client import Client
from harvester.sources.contract import Site
from harvester.sources.events import Fetched, Outcome
from harvester.sources.failures import describe, one_line
from harvester.sources.ledger import Ledger
from harvester.sources.query import Query
from harvester.sources.site_harvest import SiteHarvest

_WAITING_PAGES = 4
_POLL_SECONDS = 0.05
_JOIN_SECONDS = 1.0
_NOTHING: Mapping[str, Any] = MappingProxyType({})


def harvest_pages(
    sites: Sequence[Site],
    query: Query,
    *,
    transport: httpx.BaseTransport | None = None,
    ledger: Ledger | None = None,
    resume: Mapping[str, str] = _NOTHING,
    since: Mapping[str, date] = _NOTHING,
    names: Mapping[str, str] = _NOTHING,
) -> Generator[Fetched | Outcome, None, None]:
    """Pages as they arrive, and for each site one last `Outcome`. Closing the generator stops all sites.

    `resume` holds checkpoints and `since` days, both by source name. `names` holds institutions' names by ROR id.
    """
    stop = threading.Event()
    client = Client(stop, transport)
    events: queue.Queue[Fetched | Outcome] = queue.Queue(_WAITING_PAGES)
    threads = []
    memory = Ledger() if ledger is None else ledger

    def prepare(site: Site) -> SiteHarvest:
        asked = query_for(site, query, names, since.get(site.name))
        return SiteHarvest(site, asked, client, memory, resume.get(site.name) or "")

    try:
        for site in sites:
            # A daemon, since a name look-up or a plugin that hangs cannot be interrupted.
            arguments = (site, prepare, events, stop)
            thread = threading.Thread(target=_run, args=arguments, name=f"harvest-{site.name}", daemon=True)
            thread.start()
            threads.append(thread)
        running = len(threads)
        while running:
            event = _receive(events)
            running -= isinstance(event, Outcome)
            yield event
    finally:
        stop.set()
        client.close()
        deadline = time.monotonic() + _JOIN_SECONDS
        for thread in threads:
            thread.join(max(0.0, deadline - time.monotonic()))


def _run(
    site: Site, prepare: Callable[[Site], SiteHarvest], events: queue.Queue[Fetched | Outcome], stop: threading.Event
) -> None:
    try:
        harvest = prepare(site)
    except Exception as error:
        _send(Outcome(site.name, 0, None, one_line(describe(error, site.name))), events, stop)
        return
    for event in harvest.events():
        if not _send(event, events, stop):
            return


def _send(event: Fetched | Outcome, events: queue.Queue[Fetched | Outcome], stop: threading.Event) -> bool:
    """False if the caller has gone."""
    while not stop.is_set():
        with suppress(queue.Full):
            events.put(event, timeout=_POLL_SECONDS)
            return True
    return False


def _receive(events: queue.Queue[Fetched | Outcome]) -> Fetched | Outcome:
    # On Windows, Ctrl-C does not interrupt a wait without a time-out.
    while True:
        with suppress(queue.Empty):
            return events.get(timeout=_POLL_SECONDS)
