import pytest

from harvester.errors import InputError
from harvester.sources import Author, BadRow
from harvester_plugins.korea.dbpia import Dbpia
from tests.loopback import Answer, after

KEY = {"key": "made-up-dbpia-key"}


def item(link="https://example.org/journal/articleDetail?nodeId=NODE1", content="", kind="article"):
    return f"<item><ctype>{kind}</ctype><link_url>{link}</link_url>{content}</item>"


def result(*items, total=1):
    counts = f"<paramdata><totalcount>{total}</totalcount></paramdata>"
    return f"<root>{counts}<result><items>{''.join(items)}</items></result></root>"


def error(code):
    return Answer(f"<error><Code>{code}</Code><Message>오류</Message></error>")


def site(holdings, largest_page=100):
    def respond(asked):
        params = asked.params
        is_simple = "searchall" in params and "searchauthor" not in params
        if (asked.path, params["key"]) != ("/v2/search/search.xml", KEY["key"]):
            return error("E0001")
        if not (params["target"] == "se_adv" or is_simple) or ("pyear_start" in params) != (params.get("pyear") == "3"):
            return error("E0002")
        hits, size = holdings.get(params["itype"], []), min(int(params["pagecount"]), largest_page)
        page = hits[(int(params["pagenumber"]) - 1) * size :][:size]
        return Answer(result(*page, total=len(hits))) if page else error("E0016")

    return respond


def test_an_article_is_read_whole(read):
    content = """<title>그래프 &lt;!HS&gt;색인&lt;!HE&gt;</title><authors>
        <author><order>2</order><name>표도현</name></author>
        <author><order>1</order><url>https://example.org/?ancId=77</url><name>&lt;!HS&gt;옥서윤&lt;!HE&gt;</name></author>
        </authors><publication><name>예시학회지</name></publication><issue><yymm>2019. 12. 30</yymm></issue>"""
    (record,) = read(result(item(content=content), item(kind="publication")))
    assert (record.key, record.title, record.venue) == (("dbpia", "NODE1"), "그래프 색인", "예시학회지")
    assert record.authors == [Author("옥서윤", ids={"dbpia": "77"}), Author("표도현")]
    assert (record.year, record.date) == (2019, "2019-12-30")


@pytest.mark.parametrize(
    "authors", ['<author order="1" name="옥서윤"/><author order="2" name="표도현"/>', "옥서윤, 표도현"]
)
def test_other_spellings_of_the_authors(read, authors):
    assert read(result(item(content=f"<authors>{authors}</authors>")))[0].authors == [
        Author("옥서윤"),
        Author("표도현"),
    ]


def test_ids_come_from_links_of_any_age(read):
    new, old, bad = read(result(item("http://x/Article/NODE02"), item("http://x/Article/345"), item("http://x/")))
    assert (new.id, old.id, type(bad)) == ("NODE02", "345", BadRow)


@pytest.mark.parametrize("saved", [error("E0016").body, "<error>검색결과가 없습니다.</error>"])
def test_a_saved_empty_result_is_no_error(read, saved):
    assert read(saved) == []


def test_a_saved_error_hides_its_key(read):
    with pytest.raises(InputError, match="E0001 bad key=REDACTED"):
        read("<error><code>E0001</code><message>bad key=abc123</message></error>")


@pytest.mark.parametrize("largest_page", [100, 30])
def test_papers_and_reports_are_paged_past_other_hits(run, largest_page):
    journals = [item(f"/NODE{number}", kind="article" if number % 10 else "author") for number in range(230)]
    respond = site({"1": journals, "4": [item("/NODE999")]}, largest_page)
    done = run(Dbpia, KEY, respond, author="옥서윤", from_year=2020, to_year=2021)
    assert [record.kind for record in done.records] == ["paper"] * 207 + ["report"]
    assert (done.outcome.failure, done.outcome.warnings) == ("", ())
    assert {"searchauthor": "옥서윤", "pyear_start": "2020", "pyear_end": "2021"}.items() <= done.params[0].items()


def test_passing_errors_are_waited_out(run):
    done = run(
        Dbpia, KEY, after([error("E0017"), error("E0000")], site({"4": [item()]})), words="색인", kinds=("report",)
    )
    assert (done.ids, done.outcome.failure, len(done.params)) == (["NODE1"], "", 3)


def test_a_wrong_key_ends_the_harvest(run):
    done = run(Dbpia, {"key": "wrong"}, site({}), words="색인")
    assert ("E0001" in done.outcome.failure, len(done.params)) == (True, 1)
