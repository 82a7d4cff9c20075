import json

import pytest

from harvester.errors import InputError
from harvester.sources import Author
from harvester_plugins.papers import SemanticScholar
from tests.loopback import Answer, after

PAPER = {"paperId": "p1", "title": "Graphs"}


def papers(count, prefix="p"):
    return [{"paperId": f"{prefix}{n}", "title": f"On graph {n}", "year": 2020 + n % 2} for n in range(count)]


def by_offset(asked, items, **stated):
    offset, limit = int(asked.params["offset"]), int(asked.params["limit"])
    if limit > 100 or offset + limit > 1000 or (offset and offset >= len(items)):
        return Answer({"error": "Requested data for this limit and/or offset is not available"}, 400)
    following = {"next": offset + limit} if offset + limit < len(items) else {}
    return Answer({"offset": offset, **stated, **following} | ({"data": items[offset:][:limit]} if items else {}))


def scholar(count=0, people=()):
    """`people` are the numbers of papers of each author who is found."""

    def respond(asked):
        match asked.path.removeprefix("/graph/v1/").split("/"):
            case ["paper", "search"]:
                return by_offset(asked, papers(count), total=count)
            case ["paper", "search", "bulk"]:
                start = int(asked.params.get("token", "T0")[1:])
                token = f"T{start + 1000}" if start + 1000 < count else None
                return Answer({"total": count, "token": token, "data": papers(count)[start:][:1000]})
            case ["paper", "batch"] if asked.method == "POST" and asked.headers["content-type"] == "application/json":
                known = {f"DOI:10.5555/{paper['paperId']}": paper for paper in papers(count)}
                found = [known.get(name) for name in json.loads(asked.body)["ids"]]
                return Answer(found) if any(found) else Answer({"error": "No valid paper ids given"}, 400)
            case ["author", "search"]:
                found = [{"authorId": str(n), "paperCount": size} for n, size in enumerate(people)]
                return by_offset(asked, found, total=len(found))
            case ["author", number, "papers"]:
                return Answer({"offset": 0, "data": []}) if number == "1" else of_author(asked, int(number))
        return Answer({"error": "Not found"}, 404)

    def of_author(asked, number):
        return by_offset(asked, papers(people[number], f"a{number}-"))

    return respond


def test_a_paper_is_read_whole(read, sample):
    (record,) = read(sample("semanticscholar.json"))
    assert (record.key, record.doi, record.venue) == (("semanticscholar", "abc1"), "10.5555/a", "Made-up J.")
    assert (record.year, record.date) == (2021, "2021-03-04")
    assert record.identifiers == {"arxiv": "2101.00001", "pmid": "101", "pmcid": "PMC7"}
    inferred = {"inferred_affiliations": ["KAIST"]}
    assert record.authors == [Author("S. Ok", ids={"semanticscholar": "11"}, extra=inferred), Author("Zoé Quill")]


@pytest.mark.parametrize(
    "content",
    [
        PAPER,
        [None, PAPER],
        {"data": [PAPER]},
        {"offset": 0, "data": [{"citingPaper": PAPER}]},
        {"authorId": "1", "papers": [PAPER]},
    ],
)
def test_each_shape_of_reply(read, content):
    assert [(record.key, record.title) for record in read(content)] == [(("semanticscholar", "p1"), "Graphs")]


@pytest.mark.parametrize("content", [{"error": "Gone"}, {"message": "Gone"}, {"message": "Gone", "code": "429"}])
def test_saved_errors(read, content):
    with pytest.raises(InputError, match="the site reported an error: Gone"):
        read(content)


@pytest.mark.parametrize(
    ("count", "limit", "got", "requests"),
    [(2100, None, 2100, 3), (2100, 1000, 1000, 10), (150, 500, 150, 2), (0, 5, 0, 1)],
)
def test_ranked_within_its_depth_and_else_in_bulk(run, count, limit, got, requests):
    done = run(SemanticScholar, {}, scholar(count), words="k-trees | x", from_year=2020, limit=limit)
    assert (len(done.ids), done.outcome.failure, len(done.params)) == (got, "", requests)
    assert {(params["query"], params["year"]) for params in done.params} == {("k trees x", "2020-")}


def test_an_expired_token_starts_the_paging_again(run):
    respond = after([None, Answer({"error": "Invalid token"}, 400)], scholar(1100))
    done = run(SemanticScholar, {}, respond, words="graph")
    assert (len(done.ids), done.outcome.failure) == (1100, "")


def test_an_author_is_each_person_of_that_name(run):
    people = [130, 5, *[0] * 100, 2]
    done = run(SemanticScholar, {}, scholar(people=people), author="Ok, Seoyun")
    assert done.ids == [f"a0-{n}" for n in range(130)] + ["a102-0", "a102-1"]
    assert (done.params[0]["query"], len(done.params), done.outcome.failure) == ("Seoyun Ok", 6, "")


def test_words_and_years_narrow_an_authors_papers(run):
    done = run(SemanticScholar, {}, scholar(people=[*[3] * 6, 20]), author="Ok", words="Graph 17")
    assert (done.ids, done.outcome.failure) == (["a6-17"], "")
    assert run(SemanticScholar, {}, scholar(people=[4]), author="Ok", from_year=2021).ids == ["a0-1", "a0-3"]


def test_dois_go_in_batches_and_unknown_ones_are_no_failure(run):
    done = run(SemanticScholar, {}, scholar(120), dois=tuple(f"10.5555/p{n}" for n in range(250)))
    assert (len(done.ids), len(done.params), done.outcome.failure, done.outcome.warnings) == (120, 3, "", ())


def test_the_key_goes_in_a_header(run):
    def respond(asked):
        return scholar(1)(asked) if asked.headers.get("x-api-key") else Answer({"message": "Too Many Requests"}, 429)

    assert run(SemanticScholar, {"key": "made-up-key"}, respond, words="graph").ids == ["p0"]
    assert run(SemanticScholar, {}, respond, words="graph").outcome.is_quota_spent
