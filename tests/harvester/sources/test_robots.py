from dataclasses import replace

import pytest

from harvester.sources import Query, Request
from harvester.sources.robots import parse_robots
from tests.harvester.sources.library import Library, Run, page
from tests.loopback import Answer, serve

ROBOTS = """\ufeffUser-agent: other
Disallow: /

User-Agent: *  # all the rest
Disallow: /private
Allow: /private/open
Disallow: /*.pdf$
Disallow: /*?*print=
Disallow: /%7euser
Disallow: /논문
Disallow: /tie
Allow: /tie
Disallow:
"""


@pytest.mark.parametrize("target", ["/", "/private/open/1", "/a.pdf.html", "/print=1", "/tie", "/Private"])
def test_allowed(target):
    assert parse_robots(ROBOTS.encode(), "author-harvester").allows(target)


@pytest.mark.parametrize("target", ["/private2", "/a/b.pdf", "/a?x=1&print=1", "/~user", "/%eb%85%bc%EB%AC%B8/1"])
def test_forbidden(target):
    assert not parse_robots(ROBOTS.encode(), "author-harvester").allows(target)


def test_the_groups_that_name_the_agent_replace_the_general_one():
    own = "User-agent: Author-Harvester/1.0\nUser-agent: x\nDisallow: /a\nUser-agent: author-harvester\nCrawl-delay: 2"
    rules = parse_robots((ROBOTS + own).encode(), "author-harvester")
    assert (rules.allows("/a"), rules.allows("/private"), rules.crawl_delay) == (False, True, 2)


class Pages(Library):
    abilities = frozenset({"urls"})
    obeys_robots = True

    def parts(self, query):
        return [replace(query, urls=(url,)) for url in query.urls]

    def request(self, query, cursor):
        return Request(query.urls[0])


def host(robots, moved_to=""):
    def respond(asked):
        if asked.path == "/robots.txt":
            return robots
        return Answer("", 302, {"Location": moved_to}) if asked.path == "/moved" else page([asked.path[-1]], 1)

    return serve(respond)


def read(server, *paths):
    return Run(Pages(), Query(urls=tuple(server.url + path for path in paths)))


def test_a_forbidden_page_is_named_and_the_others_are_read():
    with host(Answer(ROBOTS)) as server:
        run = read(server, "/a", "/private/b", "/c")
    assert (run.ids, run.outcome.failure) == ("ac", f"robots.txt forbids {server.url}/private/b")
    assert [asked.path for asked in server.requests] == ["/robots.txt", "/a", "/c"]


def test_a_redirect_asks_the_new_host_s_rules():
    with host(Answer(ROBOTS)) as other, host(Answer("", 404), f"{other.url}/private/b") as server:
        run = read(server, "/moved")
    assert run.outcome.failure == f"robots.txt forbids {other.url}/private/b"
    assert [asked.path for asked in other.requests] == ["/robots.txt"]


@pytest.mark.parametrize(
    ("robots", "ids"),
    [
        (Answer("", 404), "a"),
        (Answer("", 403), "a"),
        (Answer("", 503), ""),
        (Answer("", 429), ""),
        (Answer(drop="before"), ""),
    ],
)
def test_missing_rules_allow_all_and_unreachable_ones_nothing(robots, ids):
    with host(robots) as server:
        run = read(server, "/a")
    assert run.ids == ids
    assert (f"{server.url}/a is not read" in run.outcome.failure) == (not ids)


def test_the_crawl_delay_is_kept():
    with host(Answer("User-agent: *\nCrawl-delay: 0.2")) as server:
        read(server, "/a", "/b")
    assert server.requests[2].time - server.requests[1].time > 0.1
