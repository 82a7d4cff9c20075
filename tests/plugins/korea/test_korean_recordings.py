"""The Korean sources on real replies. Those of ScienceON and NTIS have their personal names blanked."""

import csv
import subprocess
import sys

import pytest

from harvester.errors import InputError


@pytest.mark.parametrize("source", ["kci", "kipris", "ntis", "scienceon"])
def test_counts_and_first_records(shared, recorded, source):
    with (shared / "sources/expected.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if row["file"].startswith(f"responses/{source}/")]
    assert rows
    for row in rows:
        records = recorded(row["file"].removeprefix("responses/"))
        assert [record.source for record in records] == [source] * int(row["records"])
        assert "search_word" not in repr(records)
        for first in records[:1]:
            assert first.title.startswith(row["first_title"])
            assert row["first_authors"] in ("", str(len(first.authors)))


def test_scienceon(recorded):
    paper = recorded("scienceon/search_ARTI_excerpt.xml")[1]
    assert (paper.date, paper.doi) == ("2019-11-30", "https://doi.org/10.17703/jcct.2019.5.4.387")
    assert (paper.venue, paper.keywords[1], len(paper.organizations)) == ("문화기술의 융합", "손상", 4)
    patent = recorded("scienceon/search_PATENT_excerpt.xml")[1]
    assert (patent.kind, patent.date) == ("patent", "2017-10-16")
    assert patent.identifiers == {"patent_application": "KR1020177029671"}
    report, without_people = recorded("scienceon/search_REPORT_excerpt.xml")
    assert (report.kind, report.date, without_people.authors) == ("report", "2019-04", [])
    assert report.organizations == ["대원대학교", "군산대학교", "(주)글로텍"]


def test_ntis(recorded):
    (project,) = recorded("ntis/public_project_excerpt.xml")
    assert (project.id, project.date, project.organizations) == ("1615007833", "2015-04-27", ["한국철도기술연구원"])
    paper = recorded("ntis/public_result_rpaper_excerpt.xml")[1]
    assert (paper.year, paper.doi, paper.authors[0].affiliations) == (2015, "10.7782/IJR.2015.8.1.005", [])
    application, grant = recorded("ntis/public_result_rpatent.xml")
    assert (application.identifiers, grant.identifiers) == ({"patent_application": "KR1020150033088"}, {})
    report = recorded("ntis/rresearchpdf_excerpt.xml")[0]
    assert (report.title, report.year) == ("철도 구성품 환경성 향상 기술개발", 2011)
    assert report.url.endswith("?dbt=TRKO&cn=TRKO201300021692")


@pytest.mark.parametrize(
    ("search", "fuller"),
    [("freeSearchInfo", "getBibliographyDetailInfoSearch"), ("getWordSearch", "getBibliographySumryInfoSearch")],
)
def test_kipris_operations_agree_on_a_patent(recorded, search, fuller):
    one, other = (recorded(f"kipris/{name}.xml")[0] for name in (search, fuller))
    assert (one.id, one.title, one.date, one.identifiers) == (other.id, other.title, other.date, other.identifiers)
    assert one.extra["grant_number"] == other.extra["grant_number"]


def test_kipris_inventors(recorded):
    (patent,) = recorded("kipris/getBibliographyDetailInfoSearch.xml")
    first = patent.authors[0]
    assert (first.name, first.other_names, first.affiliations, first.ids) == ("김민수", ["KIM, Min Soo"], [], {})
    assert (patent.date, patent.organizations) == ("2023-10-31", ["서울대학교산학협력단"])


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("HANDEDITED_error_10_parameter", "a parameter is invalid"),
        ("HANDEDITED_error_30_invalid_key", "the key is not registered"),
        ("patentClaimInfo", "holds claims"),
    ],
)
def test_kipris_errors(recorded, name, cause):
    with pytest.raises(InputError, match=cause):
        recorded(f"kipris/{name}.xml")


def test_the_cipher_is_loaded_only_to_sign_in():
    code = "import sys, harvester_plugins.korea; print('cryptography' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
