import pytest

from harvester.sources import Author
from harvester_plugins.papers.crossref import Crossref
from tests.harvester.sources.toy_site import harvest
from tests.loopback import Answer, serve

PACE = {"x-rate-limit-limit": "500", "x-rate-limit-interval": "1s"}


def saved(**item):
    return {"status": "ok", "message-type": "work", "message": {"DOI": "10.5555/A"} | item}


def test_an_item_is_read_whole(read):
    person = {"given": "Seoyun", "family": "Ok", "ORCID": "https://example.org/0", "affiliation": [{"name": "U"}, {}]}
    fields = {"original-title": ["그래프"], "container-title": ["Graphs"], "updated-by": [{"type": "retraction"}]}
    authors = [person, {"family": "Pyo"}, {"name": "Graph Group"}]
    (record,) = read(saved(title=["A &amp; B"], abstract="<jats:p>C</jats:p>", author=authors, **fields))
    assert (record.key, record.doi, record.venue) == (("crossref", "10.5555/a"), "10.5555/A", "Graphs")
    assert (record.title, record.other_titles, record.abstract) == ("A &amp; B", ["그래프"], "<jats:p>C</jats:p>")
    assert record.retracted
    assert record.authors == [
        Author("Ok, Seoyun", affiliations=["U"], orcid="https://example.org/0"),
        Author("Pyo"),
        Author("Graph Group", is_organization=True),
    ]


@pytest.mark.parametrize(
    ("parts", "year", "date"), [([[2021, 3, 4]], 2021, "2021-03-04"), ([[2021]], 2021, "2021"), ([[None]], None, "")]
)
def test_dates(read, parts, year, date):
    (record,) = read(saved(issued={"date-parts": parts}))
    assert (record.year, record.date) == (year, date)


@pytest.mark.parametrize(("count", "requests"), [(450, 3), (400, 3), (0, 1)])
def test_an_unchanging_cursor_is_followed_to_a_short_page(count, requests):
    waiting = [{"DOI": f"10.5555/{n}"} for n in range(count)]

    def respond(asked):
        rows = int(asked.params["rows"])
        items, waiting[:] = waiting[:rows], waiting[rows:]
        message = {"items": items, "items-per-page": rows, "total-results": count, "next-cursor": "a+b/="}
        return Answer({"status": "ok", "message": message}, headers=PACE)

    with serve(respond) as server:
        site = Crossref({"url": server.url, "mailto": "me@example.org"})
        _, outcome = harvest(site, words="graph", author="Ok", from_year=2020)
    assert (outcome.got, outcome.failure, outcome.warnings, site.requests_per_second) == (count, "", (), 500)
    query = {"query": "graph", "query.author": "Ok", "filter": "from-pub-date:2020-01-01", "mailto": "me@example.org"}
    assert [asked.params for asked in server.requests] == [
        query | {"rows": "200", "cursor": cursor} for cursor in ["*", "a+b/=", "a+b/="][:requests]
    ]


def test_a_refusal_gives_the_sites_reason():
    with serve(lambda _: Answer({"status": "failed", "message": [{"message": "Bad cursor"}]}, 404)) as server:
        _, outcome = harvest(Crossref({"url": server.url, "key": "made-up-token"}))
    assert outcome.failure == "HTTP 404: the site reported an error: Bad cursor"
    assert server.requests[0].headers["crossref-plus-api-token"] == "Bearer made-up-token"
