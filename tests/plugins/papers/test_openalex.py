import pytest

from harvester.errors import InputError
from harvester.sources import Author, BadRow, Query
from harvester_plugins.papers.openalex import OpenAlex
from tests.harvester.sources.toy_site import harvest
from tests.loopback import Answer, after, serve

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
    """Numbered pages to 10,000 hits for all; a cursor's second page only with a key. Works are of two years."""

    def respond(asked):
        size, cursor = int(asked.params["per_page"]), asked.params.get("cursor")
        page = None if cursor else int(asked.params["page"])
        is_allowed = page * size <= 10_000 if page else cursor == "*" or "api_key" in asked.params
        if asked.path != "/works" or size > 100 or not is_allowed:
            return Answer({"error": "Refused", "message": "see the documentation"}, 400)
        filters = dict(term.split(":", 1) for term in asked.params.get("filter", "a:b").split(","))
        first, last = filters.get("from_publication_date", "0"), filters.get("to_publication_date", "9")
        hits = [n for n in range(count) if first <= ("2020-06-01", "2021-06-01")[n % 2] <= last]
        start = (page - 1) * size if page else int(cursor.replace("*", "0"))
        works = [{"id": f"https://openalex.org/W{n}"} for n in hits[start : start + size]]
        following = str(start + size) if cursor and works else None
        meta = {"count": len(hits), "page": page, "per_page": size, "next_cursor": following}
        return Answer({"meta": meta, "results": works})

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


def test_without_a_key_a_deep_result_is_split_by_date(run):
    done = run(OpenAlex, {}, openalex(10_100), words="graph", from_year=2020, to_year=2021)
    assert (len(done.ids), done.outcome.failure, done.outcome.warnings) == (10_100, "", ())


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"institution": "Unseen, College|x"}, 'raw_affiliation_strings.search:"Unseen College x"'),
        ({"institution": "05gq02987"}, "authorships.institutions.ror:https://ror.org/05gq02987"),
        ({"orcid": "0000-0002-1825-0097"}, "authorships.author.orcid:https://orcid.org/0000-0002-1825-0097"),
        ({"dois": ("10.5555/a", "10.5555/b")}, "doi:https://doi.org/10.5555/a|https://doi.org/10.5555/b"),
        ({"kinds": ("paper", "patent")}, "type:!report"),
    ],
)
def test_filters(fields, expected):
    assert OpenAlex().request(Query(**fields), None).params["filter"] == expected


def test_a_doi_that_a_filter_would_split_is_looked_up_alone(run):
    def respond(asked):
        if asked.path == "/works":
            return openalex(0)(asked)
        is_known = asked.path == "/works/https://doi.org/10.5555/a%2Cb"
        return Answer(WORK | {"is_authors_truncated": False}) if is_known else Answer("<html>", 404)

    done = run(OpenAlex, {}, respond, dois=("10.5555/a,b", "10.5555/c|d", *(f"10.5555/{n}" for n in range(70))))
    assert (done.ids, done.outcome.failure) == (["W1"], "")
    assert [params.get("filter", "").count("doi.org") for params in done.params] == [50, 20, 0, 0]


@pytest.mark.parametrize("flag", [{"is_authors_truncated": True}, {}])
def test_a_cut_author_list_is_completed(run, flag):
    authorships = [{"raw_author_name": f"Author {n}", "raw_affiliation_strings": ["U"]} for n in range(130)]
    whole = {"id": "https://openalex.org/W1", "authorships": authorships}
    hits = [whole | flag | {"authorships": authorships[:100], "is_retracted": True}, {"id": "W2"}]
    replies = {"/works": {"meta": {"count": 2}, "results": hits}, "/works/W1": whole}
    done = run(OpenAlex, {}, lambda asked: Answer(replies[asked.path]), words="graph")
    record = done.records[0]
    assert (len(record.authors), record.authors[-1]) == (130, Author("Author 129", affiliations=["U"]))
    assert (record.authors_truncated, record.retracted, len(done.params)) == (False, True, 2)


@pytest.mark.parametrize("headers", [{}, {"Retry-After": "54000"}])
def test_a_spent_budget_keeps_the_earlier_pages(run, headers):
    spent = Answer({"error": "Too many requests", "reason": "daily_budget"}, 429, headers)
    done = run(OpenAlex, {}, after([None, *[spent] * 9], openalex(230)), words="graph")
    assert (len(done.ids), done.outcome.is_quota_spent) == (100, True)
