import gzip

import pytest

from harvester.errors import InputError
from harvester.sources import Author, Query
from harvester_plugins.papers import Dblp
from tests.loopback import Answer, after

BOT_CHECK = "<!doctype html><html><head><title>Making sure you&#39;re not a bot!</title></head></html>"


def result(infos, total, code="200"):
    hits = {"@total": str(total), "@sent": str(len(infos))} | ({"hit": [{"info": i} for i in infos]} if infos else {})
    return {"result": {"status": {"@code": code, "text": "Said so"}, "hits": hits}}


def dblp(count, most=1000):
    def respond(asked):
        first, size = int(asked.params["f"]), int(asked.params["h"])
        assert asked.path == "/search/publ/api" and size <= 1000
        return Answer(result([{"key": f"k/{n}"} for n in range(count)][first : first + min(size, most)], count))

    return respond


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_dump_gives_works_and_no_home_pages(read, sample, pack):
    article, thesis, volume = read(pack(sample("dblp.xml").encode()))
    assert (article.key, article.title) == (("dblp", "journals/madeup/QuillO21"), "Graphs & k-Trees.")
    assert (article.year, article.venue, article.doi) == (2021, "Made-up J.", "10.5555/a<b")
    assert article.identifiers == {"dblp": "journals/madeup/QuillO21", "arxiv": "2101.00001"}
    assert article.authors == [
        Author("Zoé Quill", orcid="0000-0002-1825-0097", ids={"dblp_name": "Zoé Quill 0002"}),
        Author("Seoyun Ok"),
    ]
    assert thesis.authors == [Author("Seoyun Ok", affiliations=["Universität Nirgendwo"])]
    assert (article.retracted, thesis.retracted) == (False, True)
    assert (volume.authors, volume.extra["editor"]) == ([], "Tor Brekke")


def test_a_lone_author_and_lists_of_venues(read):
    author = {"@pid": "1/2-2", "text": "Zoé Quill 0002"}
    info = {"key": "k/1", "authors": {"author": author}, "venue": ["A", "B"], "ee": ["https://doi.org/10.5555/a"]}
    (record,) = read(result([info], 1))
    assert (record.venue, record.doi) == ("A", "10.5555/a")
    assert record.authors == [Author("Zoé Quill", ids={"dblp": "1/2-2", "dblp_name": "Zoé Quill 0002"})]


@pytest.mark.parametrize("content", [result([], 0), '<result><status code="200"/><hits total="0"/></result>'])
def test_empty_replies(read, content):
    assert read(content) == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (BOT_CHECK, "bot check"),
        (result([], 0, "500"), "500 Said so"),
        ('<result><status code="400">Said so</status><hits total="0"/></result>', "400 Said so"),
        (result([{"author": "Seoyun Ok"}], 1), "not a publication"),
    ],
)
def test_saved_replies_without_records_say_why(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_the_query():
    query = Query("graph|venue:x$", author="Quill, Ada B.", from_year=2020, to_year=2021)
    assert Dblp().request(query, None).params["q"] == "graph venue x author:Ada_B._Quill year:2020:|year:2021:"


@pytest.mark.parametrize(("most", "firsts"), [(1000, [0, 1000]), (400, [0, 400, 800])])
def test_paging_advances_by_what_was_sent(run, most, firsts):
    done = run(Dblp, {}, after([Answer("", 429, {"Retry-After": "0"})], dblp(1100, most)), words="graph")
    assert (len(done.ids), done.outcome.failure, done.outcome.warnings) == (1100, "", ())
    assert [int(params["f"]) for params in done.params[1:]] == firsts


@pytest.mark.parametrize("status", [200, 500])
def test_the_bot_check_is_a_failure_that_names_the_dump(run, status):
    done = run(Dblp, {}, lambda _: Answer(BOT_CHECK, status), words="graph")
    assert "bot check" in done.outcome.failure and "dblp.xml.gz" in done.outcome.failure
    assert len(done.params) == 1 or status == 500
