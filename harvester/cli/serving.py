"""The command that serves the pages and the API."""

import gc
import webbrowser
from contextlib import suppress
from threading import Thread
from typing import Annotated

from typer import Context, Option

import harvester
from harvester.cli.options import Db
from harvester.cli.stopping import stop_on_signals
from harvester.cli.terminal import note


def serve(
    context: Context,
    port: Annotated[int, Option(min=0, max=65535, metavar="N", help="0 takes any that is free.")] = 8000,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="Any but loopback needs HARVESTER_TOKENS or --read-only.")
    ] = "127.0.0.1",
    read_only: Annotated[bool, Option("--read-only", help="For the public: no changes, no e-mail addresses.")] = False,
    schedules: Annotated[bool, Option("--schedules", help="Also run the schedules as they fall due.")] = False,
    open_browser: Annotated[bool, Option("--open", help="Open the pages in the browser.")] = False,
    db: Db = None,
) -> None:
    """Serve the web pages, and the API under /api, until Ctrl-C."""
    from harvester.web.access import Access
    from harvester.web.server import Server

    settings = harvester.Settings.load()
    access = Access(host, read_only, settings.tokens, settings.hosts)
    gc.set_threshold(100_000, 10, 10)  # Unlike the other commands, it runs for weeks, and requests leave cycles.
    stop_on_signals()
    with suppress(KeyboardInterrupt), harvester.Harvester(db or context.obj, settings=settings) as store:
        server = Server(store, access, port, schedules=schedules)
        note(f"Serving {store.location}{', read-only,' * read_only} at {server.url} (Ctrl-C stops)")
        if open_browser:
            # A browser that runs in the terminal returns only when it is closed.
            Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.run()
    note("Stopped.")
