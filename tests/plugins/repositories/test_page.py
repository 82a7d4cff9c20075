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
