"""All people here are made up, except in the recordings."""

import pytest

from harvester.errors import InputError
from harvester.sources import Query
from harvester.sources.harvesting import harvest_pages
from harvester_plugins.repositories.page import ArticlePage
from tests.loopback import Answer, serve

PAGE = """<!doctype html><html><head><meta charset="euc-kr">
<meta name="citation_title" content="청자 유약"><meta name="DC.creator" content="Listed Again">
<meta name="citation_author" content="옥서윤"><meta name="citation_author_institution" content="예시대학교">
<meta name="citation_author_institution" content="Kiln Lab"><meta name="citation_author" content="Ada Quillon">
<meta name="citation_author_orcid" content="http://orcid.org/0000-0002-1825-0097">
<meta name="citation_online_date" content="2024/01/02"><meta name="citation_publication_date" content="2021/6">
<meta name="dc.identifier" content="hal-1"><meta name="dc.identifier" content="doi:10.5555/Glaze"></head></html>"""


def test_authors_own_the_tags_that_follow_them(read):
    [paper] = read(PAGE.encode("cp949"))
    assert read(PAGE) == [paper]
    assert (paper.id, paper.title, paper.date) == ("10.5555/glaze", "청자 유약", "2021-06")
    found = [(author.name, author.affiliations, author.orcid[-4:]) for author in paper.authors]
    assert found == [("옥서윤", ["예시대학교", "Kiln Lab"], ""), ("Ada Quillon", [], "0097")]


@pytest.mark.parametrize(
    ("declared", "actual", "title"),
    [
        ("Shift_JIS", "cp932", "青磁の釉薬①"),
        ("gb2312", "gbk", "青瓷釉料"),
        ("koi8-r", "koi8-r", "Глазурь"),
        ("iso-8859-2", "iso-8859-2", "Łódź"),
        ("iso-2022-jp", "iso-2022-jp", "青磁"),
        ("iso-8859-1", "cp1252", "“Glaçure”"),
        ("euc-kr", "utf-16", "청자 유약"),
        ("utf-8", "cp949", "청자 유약"),
        ("unheard-of", "utf-8", "청자 유약"),
    ],
)
def test_charsets(read, declared, actual, title):
    page = f'<html><meta content="text/html; charset={declared}"><meta name="dc.title" content="{title}">'
    assert read(page.encode(actual))[0].title == title


def test_the_header_names_the_charset():
    page = '<meta name="citation_title" content="Глазурь">'.encode("cp1251")
    found = Answer(page, headers={"Content-Type": "text/html; charset=windows-1251"})
    with serve(lambda asked: found if asked.path == "/a" else Answer(status=404)) as server:
        site = ArticlePage()
        site.requests_per_second = 10_000
        fetched, _ = harvest_pages([site], Query(urls=(f"{server.url}/a#top", f"{server.url}/a")))
    assert [(record.id, record.title) for record in fetched.records] == [(f"{server.url}/a", "Глазурь")]


def page_with(*tags):
    return "<html>" + "".join(f'<meta name="{name}" content="{content}">' for name, content in tags)


def test_the_tags_of_a_nameless_author_go_to_nobody(read):
    tags = [("citation_author", "Ada Quillon"), ("citation_author", ""), ("citation_author_email", "t@example.org")]
    [paper] = read(page_with(("citation_title", "Kilns"), *tags))
    assert [(author.name, author.email) for author in paper.authors] == [("Ada Quillon", "")]


@pytest.mark.parametrize("tag", ["DC.Creator.PersonalName", "dc.contributor", "bepress_citation_author"])
def test_other_families_of_tags(read, tag):
    [paper] = read(page_with(("DC.Title", "Kilns"), (tag, "Ada Quillon"), ("DC.Date.issued", "2018-02-13")))
    assert ([author.name for author in paper.authors], paper.date) == (["Ada Quillon"], "2018-02-13")


def test_a_report_has_its_institution(read):
    [report] = read(page_with(("citation_title", "Kilns"), ("citation_technical_report_institution", "Kiln Lab")))
    assert (report.kind, report.organizations) == ("report", ["Kiln Lab"])


def test_pages_that_share_a_link_to_the_home_page_stay_apart(read):
    one, two = (read(page_with(("dc.title", title), ("og:url", "https://journal.example/"))) for title in "AB")
    assert one[0].id != two[0].id


def test_a_saved_page_without_a_title_tag(read):
    with pytest.raises(InputError, match="no title tag"):
        read(page_with(("viewport", "width=device-width")))


def test_robots_are_obeyed_and_one_bad_page_spares_the_others():
    answers = {
        "/robots.txt": Answer("User-agent: *\nDisallow: /private"),
        "/check": Answer("<html><title>Are you human?</title></html>"),
        "/article": Answer(PAGE.encode("cp949")),
    }
    with serve(lambda asked: answers[asked.path]) as server:
        site = ArticlePage()
        site.requests_per_second = 10_000
        urls = tuple(server.url + path for path in ("/private", "/check", "/article"))
        *pages, outcome = harvest_pages([site], Query(urls=urls))
    assert [record.title for page in pages for record in page.records] == ["청자 유약"]
    assert "/private" not in [asked.path for asked in server.requests]
    assert all(cause in " ".join([outcome.failure, *outcome.warnings]) for cause in ("robots.txt", "no title tag"))


def test_recordings(recorded):
    [paper] = recorded("landing-pages/iop_orcid.html")
    assert sum(len(author.affiliations) for author in paper.authors) == 6
    assert (sum(bool(author.orcid) for author in paper.authors), paper.doi[:8]) == (1, "10.1088/")
    assert recorded("landing-pages/acl_conference.html")[0].date == "2021-06"
    [paper] = recorded("landing-pages/springer.html")
    assert (paper.date, [bool(author.email) for author in paper.authors]) == ("2010-09", [True, False, False, False])
    [thesis] = recorded("landing-pages/hal_thesis.html")
    assert (thesis.date, thesis.doi, thesis.authors[0].ids) == ("2015-02-09", "", {"hal": "marthe-bonamy"})
