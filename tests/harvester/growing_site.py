"""A plugin, and a made-up site for it that gains, changes and withdraws records."""

import os
import threading
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import msgspec

from harvester.sources import Deleted, Page, QuotaSpent, Record, Request, Site, SourceError, hookimpl, parse_json
from tests.builders import lay_out_plugin
from tests.loopback import Answer, serve

PAGE_SIZE = 3


class Growing(Site):
    name = "growing"
    description = "A site for tests"
    default_url = ""
    abilities = frozenset({"words", "institution", "orcid", "dois", "everything", "since"})
    by_default = False
    requests_per_second = 1000

    def request(self, query, cursor):
        wanted = {"institution": query.institution, "orcid": query.orcid, "dois": " ".join(query.dois)}
        return Request(f"{self.url}/{self.name}", {"start": cursor or "0", "since": str(query.since or ""), **wanted})

    def parse(self, reply):
        body = parse_json(reply.body)
        if "error" in body:
            raise (QuotaSpent if body["error"] == "quota" else SourceError)(body["error"])
        items = [Deleted(item["id"]) if "gone" in item else msgspec.convert(item, Record) for item in body["items"]]
        return Page(items, body["total"], body["next"])


class Second(Growing):
    name = "second"


@hookimpl
def register_sources(register):
    register(Growing)
    register(Second)


class Holdings:
    def __init__(self):
        self.items = {}
        self.errors = {}
        """By source and the start of a page."""
        self.stall_at = None
        self.is_stalled, self.may_go_on = threading.Event(), threading.Event()

    def put(self, *numbers, changed=None, **fields):
        for number in numbers:
            item = {"id": f"r{number}", "title": f"Kelp survey {number}", "authors": [{"name": "Ada Quill"}]}
            self.items[number] = {**item, "changed": str(changed or date.today()), **fields}

    def asked(self, field, source="growing"):
        return [request.params.get(field) for request in self.server.requests if request.path == f"/{source}"]

    def respond(self, asked):
        start = int(asked.params["start"])
        if error := self.errors.get((asked.path[1:], start)):
            return Answer({"error": error})
        if start == self.stall_at and not self.is_stalled.is_set():
            self.is_stalled.set()
            self.may_go_on.wait(60)
        hits = [item for item in list(self.items.values()) if item["changed"] >= asked.params.get("since", "")]
        end = start + PAGE_SIZE
        return Answer({"items": hits[start:end], "total": len(hits), "next": str(end) if end < len(hits) else None})


@contextmanager
def installed(folder, monkeypatch):
    """For this process and its children."""
    lay_out_plugin(folder, "growing", f"from {__name__} import register_sources")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setenv("PYTHONPATH", f"{folder}{os.pathsep}{Path(__file__).parents[2]}", prepend=os.pathsep)
    holdings = Holdings()
    with serve(holdings.respond) as holdings.server:
        for name in ("GROWING", "SECOND"):
            monkeypatch.setenv(f"HARVESTER_{name}_URL", holdings.server.url)
        try:
            yield holdings
        finally:
            holdings.may_go_on.set()
