import pytest

from harvester.errors import InputError
from harvester.sources import Author, BadRow
from harvester_plugins.papers.openalex import OpenAlex
from tests.harvester.sources.toy_site import harvest
from tests.loopback import Answer, serve

WORK = {
    "id": "https://openalex.org/W1",
    "doi": "https://doi.org/10.5555/a",
    "ids": {"pmid": "https://pubmed.ncbi.nlm.nih.gov/123"},
    "title": "On <i>graphs</i>",
    "type": "report",
    "publication_year": 2021,
    "publication_date": "2021-03-04",
    "primary_location": {"landing_page_url": "https://example.org/a", "source": {"display_name": "Graphs"}},
    "locations": [{"landing_page_url": "http://arxiv.org/abs/2101.00001"}],
    "abstract_inverted_index": {"to": [0, 2], "be": [1, 3]},
    "is_retracted": True,
    "is_authors_truncated": True,
    "authorships": [
        {
            "author": {"id": "https://openalex.org/A1", "display_name": "Seoyun Ok", "orcid": "guessed"},
            "raw_author_name": "S. Ok",
            "raw_affiliation_strings": ["Dept. of CS, KAIST"],
            "institutions": [{"display_name": "KAIST"}],
        },
        {
            "author": {"id": None},
            "raw_author_name": "Pyo",
            "raw_orcid": "given",
            "institutions": [{"display_name": "U"}],
        },
    ],
}


def openalex(count):
    """Numbered pages for all; a cursor's second page only with a key."""

    def respond(asked):
        size, cursor = int(asked.params["per_page"]), asked.params.get("cursor")
        if asked.path != "/works" or size > 100 or (cursor not in (None, "*") and "api_key" not in asked.params):
            return Answer({"error": "Refused", "message": "see the documentation"}, 400)
        page = None if cursor else int(asked.params["page"])
        start = (page - 1) * size if page else int(cursor.replace("*", "0"))
        works = [{"id": f"https://openalex.org/W{n}"} for n in range(start, min(start + size, count))]
        following = str(start + size) if cursor and works else None
        return Answer(
            {"meta": {"count": count, "page": page, "per_page": size, "next_cursor": following}, "results": works}
        )

    return respond


def quick(url, **values):
    site = OpenAlex({"url": url, **values})
    site.requests_per_second = 1000
    return site


def test_a_work_is_read_whole(read):
    record, bad_row = read({"meta": {"count": 2}, "results": [WORK, {"title": "no id"}]})
    assert (record.key, record.kind, record.title) == (("openalex", "W1"), "report", "On <i>graphs</i>")
    assert (record.year, record.date, record.venue, record.abstract) == (2021, "2021-03-04", "Graphs", "to be to be")
    assert (record.doi, record.url) == ("https://doi.org/10.5555/a", "https://example.org/a")
    assert record.identifiers == {"pmid": "123", "arxiv": "2101.00001"}
    assert record.retracted and record.authors_truncated
    inferred = {"inferred_name": "Seoyun Ok", "inferred_orcid": "guessed"}
    assert record.authors == [
        Author("S. Ok", affiliations=["Dept. of CS, KAIST"], ids={"openalex": "A1"}, extra=inferred),
        Author("Pyo", affiliations=["U"], orcid="given"),
    ]
    assert bad_row == BadRow("item 2", "'id' is missing")
    assert read(WORK) == [record]


def test_a_saved_error_is_an_error(read):
    with pytest.raises(InputError, match="daily_budget"):
        read({"error": "Too many requests", "reason": "daily_budget", "message": "Spent"})


@pytest.mark.parametrize(("key", "path"), [("", ""), ("k", "/works/")])
def test_paging_with_and_without_a_key(key, path):
    with serve(openalex(230)) as server:
        site = quick(server.url + path, key=key)
        records, outcome = harvest(site, words="graph", author="Ok, Seoyun", from_year=2020, to_year=2021)
    assert [record.id for record in records] == [f"W{n}" for n in range(230)]
    assert (outcome.failure, outcome.warnings) == ("", ())
    filters = "raw_author_name.search:Ok Seoyun,from_publication_date:2020-01-01,to_publication_date:2021-12-31"
    assert {(asked.params["search"], asked.params["filter"]) for asked in server.requests} == {("graph", filters)}


def test_the_keyless_ceiling_cuts_the_harvest_short():
    with serve(openalex(25_000)) as server:
        _, outcome = harvest(quick(server.url))
    assert (outcome.got, outcome.expected) == (10_000, 25_000)
    assert "HARVESTER_OPENALEX_KEY" in outcome.failure
