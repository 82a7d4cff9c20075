from datetime import date

import pytest

from harvester.sources import Author, Query
from harvester_plugins.papers.crossref import Crossref
from tests.harvester.sources.toy_site import harvest
from tests.loopback import Answer, after, serve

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
    ("parts", "year", "text"), [([[2021, 3, 4]], 2021, "2021-03-04"), ([[2021]], 2021, "2021"), ([[None]], None, "")]
)
def test_dates(read, parts, year, text):
    (record,) = read(saved(issued={"date-parts": parts}))
    assert (record.year, record.date) == (year, text)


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
    years = f"from-pub-date:2020-01-01,until-pub-date:{date.today().year + 2}-12-31"
    query = {"query": "graph", "query.author": "Ok", "filter": years, "mailto": "me@example.org"}
    assert [asked.params for asked in server.requests] == [
        query | {"rows": "200", "cursor": cursor} for cursor in ["*", "a+b/=", "a+b/="][:requests]
    ]


def test_a_refusal_gives_the_sites_reason():
    with serve(lambda _: Answer({"status": "failed", "message": [{"message": "Bad cursor"}]}, 404)) as server:
        _, outcome = harvest(Crossref({"url": server.url, "key": "made-up-token"}))
    assert outcome.failure == "HTTP 404: the site reported an error: Bad cursor"
    assert server.requests[0].headers["crossref-plus-api-token"] == "Bearer made-up-token"


def crossref(items):
    """With a new cursor for each page."""

    def respond(asked):
        if asked.path != "/works":
            return Answer("Resource not found.", 404)
        start, rows = int(asked.params["cursor"].replace("*", "0")), int(asked.params["rows"])
        paging = {"items-per-page": rows, "total-results": len(items), "next-cursor": str(start + rows)}
        return Answer({"status": "ok", "message": {"items": items[start : start + rows], **paging}})

    return respond


@pytest.mark.parametrize(("doi", "retracted"), [("10.5555/a", True), ("10.5555/other", False)])
def test_a_notice_is_retracted_only_if_it_replaces_its_article(read, doi, retracted):
    (record,) = read(saved(**{"update-to": [{"type": "retraction", "DOI": doi}]}))
    assert record.retracted is retracted


def test_filters():
    days, since = (date(2021, 3, 4), date(2021, 3, 9)), date(2024, 5, 6)
    query = Query(
        orcid="0000-0002-1825-0097", dois=("10.5555/a", "10.5555/b"), days=days, since=since, kinds=("report",)
    )
    assert Crossref().request(query, None).params["filter"] == (
        "orcid:0000-0002-1825-0097,doi:10.5555/a,doi:10.5555/b,from-pub-date:2021-03-04,until-pub-date:2021-03-09,"
        "from-index-date:2024-05-06,type:report"
    )


def test_an_invalid_cursor_starts_the_paging_again(run):
    invalid = Answer({"status": "failed", "message": [{"type": "cursor-invalid", "message": "Invalid"}]}, 404)
    done = run(Crossref, {}, after([None, invalid], crossref([{"DOI": f"10.5555/{n}"} for n in range(250)])), words="x")
    assert (len(done.ids), done.outcome.failure) == (250, "")
    assert [params["cursor"] for params in done.params] == ["*", "200", "*", "200"]


def test_an_unknown_doi_with_a_comma_is_no_failure(run):
    done = run(Crossref, {}, crossref([{"DOI": "10.5555/a"}]), dois=("10.5555/a", "10.5555/b,c"))
    assert (done.ids, done.outcome.failure) == (["10.5555/a"], "")
    assert [params.get("filter") for params in done.params] == ["doi:10.5555/a", None]


def test_an_institution_is_not_every_college(run, caplog):
    names = ["Dept. of Graphs, Unseen College" if n in (0, 250) else "Other College" for n in range(2000)]
    items = [{"DOI": f"10.5555/{n}", "author": [{"affiliation": [{"name": name}]}]} for n, name in enumerate(names)]
    done = run(Crossref, {}, crossref(items), institution="Unseen College")
    assert (done.ids, done.outcome.failure, len(done.params)) == (["10.5555/0", "10.5555/250"], "", 3)
    assert done.params[0]["query.affiliation"] == "Unseen College"
    assert "200 hits in a row were not from Unseen College" in caplog.text
