"""A minimal site, its server and a way to harvest it."""

from harvester.sources import Page, Query, Record, Request, Setting, Site, SourceError, parse_items, parse_json
from harvester.sources.events import Fetched, Outcome
from harvester.sources.harvesting import harvest_pages
from tests.loopback import Answer


class Toy(Site):
    name = "toy"
    description = "A site for tests"
    default_url = ""
    abilities = frozenset({"words"})
    settings = (Setting("key", "ask the keeper", secret=True),)
    requests_per_second = 1000

    def request(self, query, cursor):
        key = self.values.get("key", "")
        return Request(self.url, {"page": cursor or "0", "key": key}, {"X-Key": key})

    def parse(self, reply):
        body = parse_json(reply.body)
        if "error" in body:
            raise SourceError(body["error"])
        items = parse_items(body["items"], lambda item: Record(id=item["id"], title=item.get("title", ""), authors=[]))
        return Page(items, body.get("total"), body.get("next"))


def pages(*ids, total=None):
    """Serves one page for each string, with a record for each of its letters."""

    def respond(asked):
        number = int(asked.params["page"])
        following = str(number + 1) if number + 1 < len(ids) else None
        return Answer({"items": [{"id": letter} for letter in ids[number]], "total": total, "next": following})

    return respond


def harvest(site, transport=None, **query):
    """One site's records and outcome."""
    *fetched, outcome = harvest_pages([site], Query(**query or {"words": "graph"}), transport=transport)
    assert isinstance(outcome, Outcome)
    assert all(isinstance(page, Fetched) for page in fetched)
    return [record for page in fetched for record in page.records], outcome
