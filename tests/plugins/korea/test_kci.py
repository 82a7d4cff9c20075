from datetime import date
from pathlib import Path

import pytest

from harvester.errors import InputError
from harvester.sources import Author
from harvester_plugins.korea.kci import Kci
from tests.harvester.sources.toy_site import harvest
from tests.loopback import Answer, serve

KEY = "48151623"
ENDPOINT = "/po/openapi/openApiSearch.kci"


def reply(records="", result="<total>1</total>"):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><MetaData><inputData><key>{KEY}</key></inputData>'
        f"<outputData><result>{result}</result>{records}</outputData></MetaData>"
    )


def article(content="", number=1):
    return (
        "<record><journalInfo><journal-name>예시학회지</journal-name><pub-year>2024</pub-year><pub-mon>06</pub-mon>"
        f'</journalInfo><articleInfo article-id="ART{number}">{content}</articleInfo>'
        "<referenceInfo><reference><author>Cited</author><doi>cited</doi></reference></referenceInfo></record>"
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp949"])
def test_a_detail_reply_is_read_whole(read, encoding):
    content = f"""
        <title-group><article-title lang="foreign">A Graph</article-title>
        <article-title lang="original"><![CDATA[그래프 색인]]></article-title>
        <article-title lang="english">A Graph</article-title></title-group>
        <author-group><author author-part="교신" author-id="CRT1"><name>옥서윤</name><name-eng>Ok Seoyun</name-eng>
        <institution>예시대학교</institution></author></author-group>
        <keyword-group><keyword>색인&#183;질의&#903;graph</keyword><keyword>{"초록 " * 90}</keyword></keyword-group>
        <doi/><url>https://example.org/?key={KEY}</url>"""
    (record,) = read(reply(article(content)).encode(encoding))
    assert (record.key, record.identifiers, record.doi) == (("kci", "ART1"), {"kci": "ART1"}, "")
    assert (record.title, record.other_titles, record.keywords) == (
        "그래프 색인",
        ["A Graph"],
        ["색인", "질의", "graph"],
    )
    assert (record.venue, record.year, record.date) == ("예시학회지", 2024, "2024-06")
    assert record.authors == [
        Author("옥서윤", ["Ok Seoyun"], ["예시대학교"], ids={"kci": "CRT1"}, role="corresponding")
    ]
    assert KEY not in repr(record)


@pytest.mark.parametrize(
    ("element", "author"),
    [
        (
            '<author english="Ok, S" orc-id="0">옥서윤(A대, B과)</author>',
            Author("옥서윤", ["Ok, S"], ["A대, B과"], orcid="0"),
        ),
        ("<author>옥서윤((주)예시)</author>", Author("옥서윤", [], ["(주)예시"])),
        ("<author>옥서윤(예시대(청주))</author>", Author("옥서윤", [], ["예시대(청주)"])),
        ("<author>옥서윤(玉瑞允)(예시대)</author>", Author("옥서윤", ["玉瑞允"], ["예시대"])),
        ("<author>옥서윤(Institute of Exam</author>", Author("옥서윤", [], ["Institute of Exam"])),
        ("<author>옥서윤()</author>", Author("옥서윤")),
        ("<author/>", Author("")),
    ],
)
def test_authors_of_a_search_reply(read, element, author):
    assert read(reply(article(f"<author-group>{element}</author-group>")))[0].authors == [author]


def test_a_saved_error_hides_its_key(read):
    with pytest.raises(InputError, match="등록되지 않은 key REDACTED"):
        read(reply(result=f"<resultMsg>등록되지 않은 key {KEY}</resultMsg>"))


@pytest.mark.parametrize(
    ("path", "total", "pages"), [("", 130, "12"), ("/po/openapi/", 130, "12"), (ENDPOINT, 140, "123")]
)
def test_paging_ends_at_the_total_or_at_an_empty_page(path, total, pages):
    def respond(asked):
        size, page = int(asked.params["displayCount"]), int(asked.params["page"])
        records = "".join(article(number=n) for n in range(130)[(page - 1) * size : page * size])
        return Answer(reply(records, f"<total>{total}</total>" if records else "<resultMsg>No Data</resultMsg>"))

    with serve(respond) as server:
        site = Kci({"url": server.url + path, "key": KEY})
        site.requests_per_second = 1000
        _, outcome = harvest(site, author="옥서윤", from_year=2020, to_year=2021)
    assert (outcome.got, outcome.expected, outcome.failure, bool(outcome.warnings)) == (130, total, "", total > 130)
    assert {(asked.path, asked.params["page"]) for asked in server.requests} == {(ENDPOINT, page) for page in pages}
    wanted = {"apiCode": "articleSearch", "key": KEY, "author": "옥서윤", "dateFrom": "202001", "dateTo": "202112"}
    assert wanted.items() <= server.requests[-1].params.items()


def test_an_error_sent_as_http_200_fails_the_harvest():
    with serve(lambda _: Answer(reply(result="<resultMsg>사용기간이 종료되었습니다.</resultMsg>"))) as server:
        assert "사용기간이 종료" in harvest(Kci({"url": server.url, "key": KEY}))[1].failure


def test_institution_and_since_ask_for_new_and_for_changed_papers(run):
    def respond(asked):
        numbers = (1, 2) if "regDateFrom" in asked.params else (2, 3)
        return Answer(reply("".join(article(number=number) for number in numbers), "<total>2</total>"))

    done = run(Kci, {"key": KEY}, respond, institution="예시대학교", since=date(2026, 3, 4))
    assert (done.ids, done.outcome.failure, done.outcome.warnings) == (["ART1", "ART2", "ART3"], "", ())
    dates = [(asked.get("regDateFrom"), asked.get("modDateFrom")) for asked in done.params]
    assert dates == [("20260304", None), (None, "20260304")]
    assert all(asked["affiliation"] == "예시대학교" and "institution" not in asked for asked in done.params)


def test_each_doi_is_asked_for_and_longer_ones_are_passed_over(run):
    def respond(asked):
        doi, number = f"http://dx.doi.org/{asked.params['doi'].upper()}", int(asked.params["doi"][-1])
        return Answer(
            reply(article(f"<doi>{doi}</doi>", number) + article(f"<doi>{doi}0</doi>", 9), "<total>2</total>")
        )

    done = run(Kci, {"key": KEY}, respond, dois=("10.5555/x1", "10.5555/x2"))
    assert (done.ids, done.outcome.failure, done.outcome.warnings) == (["ART1", "ART2"], "", ())


def search_and_detail(asked):
    if asked.params["apiCode"] == "articleSearch":
        content = '<author-group><author orc-id="0000-0002-1825-0097">옥서윤(예시대학교)</author></author-group>'
    else:
        assert asked.params["id"] == "ART1"
        content = """<author-group><author author-part="단독"><name>옥서윤</name><name-eng>Ok Seoyun</name-eng></author>
            </author-group><keyword-group><keyword>색인</keyword></keyword-group>"""
    return Answer(reply(article(content)))


def test_details_add_keywords_and_keep_the_orcid_of_the_search(run):
    (record,) = run(Kci, {"key": KEY, "details": "yes"}, search_and_detail, words="색인").records
    assert record.keywords == ["색인"]
    assert record.authors == [Author("옥서윤", ["Ok Seoyun"], ["예시대학교"], orcid="0000-0002-1825-0097", role="sole")]


def test_details_are_not_asked_for_by_default(run):
    assert [asked["apiCode"] for asked in run(Kci, {"key": KEY}, search_and_detail, words="색인").params] == [
        "articleSearch"
    ]


def test_the_excel_export_gives_only_the_lead_author_an_affiliation(read):
    first, second = read((Path(__file__).parent / "files/made_up_kci_export.xls").read_bytes())
    assert (first.key, first.identifiers) == (("kci-excel", "ART999000001"), {"kci": "ART999000001"})
    assert first.authors == [Author("옥서윤", affiliations=["예시대학교"]), Author("표도현")]
    assert (first.title, first.other_titles, first.keywords) == (
        "그래프 색인",
        ["A Graph Index"],
        ["그래프", "색인", "graph"],
    )
    assert (first.year, first.date, first.doi, second.date) == (2023, "2023-12-30", "10.5555/x", "2020-03")
    assert (len(second.id), second.identifiers) == (20, {})


def test_the_excel_export_saved_as_csv(read):
    (record,) = read("저자명,주저자 소속기관,논문명\r\n옥서윤;표도현,예시대학교,그래프 색인\r\n".encode("cp949"))
    assert (record.source, [author.name for author in record.authors]) == ("kci-excel", ["옥서윤", "표도현"])
