"""Harvests several sites at once."""

import queue
import threading
import time
from collections.abc import Generator, Sequence
from contextlib import suppress

import httpx

from harvester.sources.client import Client
from harvester.sources.contract import Site
from harvester.sources.events import Fetched, Outcome
from harvester.sources.failures import describe, one_line
from harvester.sources.paging import SiteHarvest
from harvester.sources.query import Query

_WAITING_PAGES = 4
_POLL_SECONDS = 0.05
_JOIN_SECONDS = 1.0


def harvest_pages(
    sites: Sequence[Site], query: Query, *, transport: httpx.BaseTransport | None = None
) -> Generator[Fetched | Outcome, None, None]:
    """Pages as they arrive, and for each site one last `Outcome`. Closing the generator stops all sites."""
    stop = threading.Event()
    client = Client(stop, transport)
    events: queue.Queue[Fetched | Outcome] = queue.Queue(_WAITING_PAGES)
    threads = []
    try:
        for site in sites:
            # A daemon, since a name look-up or a plugin that hangs cannot be interrupted.
            arguments = (site, query, client, events, stop)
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
    site: Site, query: Query, client: Client, events: queue.Queue[Fetched | Outcome], stop: threading.Event
) -> None:
    try:
        harvest = SiteHarvest(site, query, client)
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
