"""Each check finds the fault that it is for."""

import json
from contextlib import suppress
from itertools import count
from urllib.parse import quote

import pytest

from harvester.sources import Page, Record, Request, Setting, Site, SourceError, Token, parse_json
from harvester.testing.sources import Case, checks_for

SAMPLE = json.dumps({"titles": ["Celadon", "Raku", "Tenmoku"]}).encode()
NUMBERS = count()


class Sound(Site):
    name = "sound"
    description = "A site without faults"
    default_url = "https://example.org"
    abilities = frozenset({"words"})
    settings = (Setting("key", "ask the keeper", secret=True),)

    def request(self, query, cursor):
        return Request(self.url, {"q": query.words, "key": self.values["key"]})

    def parse(self, reply):
        match parse_json(reply.body):
            case {"titles": titles}:
                return Page([self.record(title) for title in titles])
        raise SourceError("no titles")

    def record(self, title):
        return Record(id=title, title=title, authors=[])


def failed_checks(**members):
    case, failed = Case(type("Changed", (Sound,), members), replies=[SAMPLE]), []
    for check in checks_for(case):
        try:
            check(case)
        except AssertionError:
            failed.append(check.__name__.removeprefix("check_"))
    return failed


def asking(params):
    return {"request": lambda self, query, cursor: Request(self.url, params(query.words))}


def forgiving_parse(self, reply):
    with suppress(SourceError):
        return Sound.parse(self, reply)
    return Page([])


def filtering_parse(self, reply):
    titles = [item for item in Sound.parse(self, reply).items if not reply.query.period]
    return Page(titles, passed_over=3 - len(titles))


@pytest.mark.parametrize(
    "members",
    [
        {},
        {"abilities": frozenset({"words", "years"}), "parse": filtering_parse},
        {"request": lambda self, query, cursor: Request(f"{self.url}/{quote(query.words, safe='')}")},
        asking(lambda words: {"q": json.dumps({"all": f"title:{json.dumps(words)}"})}),
    ],
)
def test_a_sound_source_passes(members):
    assert failed_checks(**members) == []


@pytest.mark.parametrize(
    ("members", "checks"),
    [
        ({"name": "My Site"}, "declarations"),
        ({"settings": (Setting("key", "ask the keeper", required=True),)}, "site_declarations"),
        ({"abilities": frozenset({"words", "author"})}, "abilities_change_the_request"),
        ({"abilities": frozenset({"words", "since"})}, "abilities_change_the_request"),
        ({"request": lambda self, query, cursor: Request(f"{self.url}?q={query.words}")}, "query_text_stays_text"),
        (asking(lambda words: {"q": f'title:"{words}"'}), "query_text_stays_text"),
        (asking(lambda words: {"q": f'{{"all": "{words}"}}'}), "query_text_stays_text"),
        ({"parse": forgiving_parse}, "bad_replies_are_errors cut_replies_are_errors"),
        (
            {"sign_in": lambda self, fetch: Token(str(fetch(Request(self.url)).body), 60)},
            "bad_sign_in_replies_are_errors",
        ),
        ({"detail_request": lambda self, record: Request(self.url)}, "bad_detail_replies_are_errors"),
        ({"recognises": lambda self, file: file.head.startswith("{")}, "foreign_files_are_not_recognised"),
        ({"record": lambda self, title: Record(id=title, title=title, year="1987", authors=[])}, "records_are_valid"),
        ({"record": lambda self, title: Record(id=str(next(NUMBERS)), title=title, authors=[])}, "ids_are_stable"),
        ({"record": lambda self, title: Record(id="1", title=title, authors=[])}, "ids_are_stable"),
    ],
)
def test_a_fault_is_found(members, checks):
    assert failed_checks(**members) == checks.split()


def test_a_shortened_key_in_an_error_is_found():
    def parse(self, reply):
        if reply.status == 400:
            raise SourceError(f"the key {self.values['key'][:20]} is refused")
        return Sound.parse(self, reply)

    assert failed_checks(parse=parse) == ["no_key_in_errors"]
