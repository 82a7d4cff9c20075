"""All people here are made up, except in the recordings."""

import re

import pytest

from harvester.errors import InputError
from harvester_plugins.patents.inventors import name_words
from harvester_plugins.patents.uspto import Uspto
from tests.loopback import Answer

KEY = {"key": "made-up-uspto-key"}
NOTHING = {"code": "404", "detailedMessage": "No matching records found, refine your search criteria"}


def office(years, largest_page=100):
    """One application for each of the years."""

    def respond(asked):
        if asked.headers.get("x-api-key") != KEY["key"]:
            return Answer({"message": "Forbidden"}, 403)
        period = re.search(r"filingDate:\[(\S+) TO (\S+)]", asked.params["q"])
        days = [(n, f"{year}-03-04") for n, year in enumerate(years)]
        hits = [(n, day) for n, day in days if not period or period[1] <= day <= period[2]]
        start, limit = int(asked.params["offset"]), int(asked.params["limit"])
        assert start + limit <= 10_000
        if limit > largest_page:
            return Answer("Request Entity Too Large", 413)
        bag = [
            {"applicationNumberText": f"17{n:06}", "applicationMetaData": {"inventionTitle": "KILN", "filingDate": day}}
            for n, day in hits[start : start + limit]
        ]
        return Answer({"count": len(hits), "patentFileWrapperDataBag": bag}) if bag else Answer(NOTHING, 404)

    return respond


def test_pages_and_the_query(run):
    done = run(Uspto, KEY, office([2020] * 120), words="kiln", author="Ada Quillon", institution='Glaze "Co"')
    assert (len(set(done.ids)), done.outcome.failure) == (120, "")
    assert done.params[0]["q"].replace("applicationMetaData.", "") == (
        'inventionTitle:"kiln" AND firstInventorName:"Quillon" AND firstInventorName:"Ada"'
        ' AND firstApplicantName:"Glaze Co"'
    )


def test_a_result_past_the_depth_is_split_by_date(run):
    done = run(Uspto, KEY, office([2020] * 5100 + [2021] * 5000), words="kiln", from_year=2020, to_year=2021)
    assert (len(set(done.ids)), done.outcome.failure) == (10_100, "")


def test_a_404_is_an_empty_result_and_a_wrong_key_is_not(run, read):
    assert (run(Uspto, KEY, office([]), words="kiln").outcome.failure, read(NOTHING)) == ("", [])
    assert "Forbidden" in run(Uspto, {"key": "another-made-up-key"}, office([2020]), words="kiln").outcome.failure


def test_a_reply_that_is_too_large_is_asked_for_in_smaller_pages(run):
    done = run(Uspto, KEY, office([2020] * 30, largest_page=20), words="kiln")
    assert (len(set(done.ids)), done.outcome.failure) == (30, "")


def test_a_search_by_name_says_that_it_finds_first_inventors_only(run, caplog):
    run(Uspto, KEY, office([]), author="Ada Quillon")
    assert "first inventor" in caplog.text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Quillon, A.M.", ["Quillon"]),
        ("Ok SY", ["Ok"]),
        ("Ada M. Quillon", ["Quillon", "Ada"]),
        ("QUILLON, ADA", ["QUILLON", "ADA"]),
        ("옥, 윤", ["옥", "윤"]),
    ],
)
def test_initials_are_not_searched_for(name, words):
    assert name_words(name) == words


def test_nulls_and_an_inventor_who_is_the_applicant(read):
    meta = {
        "inventionTitle": None,
        "inventorBag": [{"inventorNameText": "Ada Quillon"}, {"lastName": "Brekke", "inventorNameText": None}],
        "applicantBag": [{"applicantNameText": "ADA QUILLON"}, {"applicantNameText": None}],
    }
    deeds = [
        {"assignmentRecordedDate": day, "assigneeBag": [{"assigneeNameText": name}]}
        for day, name in (("2015-01-01", "A BANK"), ("2010-01-01", "KILN CO"))
    ]
    file = {"applicationNumberText": "12000001", "applicationMetaData": meta, "assignmentBag": deeds}
    [patent] = read({"count": 1, "patentFileWrapperDataBag": [file]})
    assert [author.name for author in patent.authors] == ["Ada Quillon", "Brekke"]
    assert patent.organizations == ["KILN CO"]


def test_a_saved_error(read):
    with pytest.raises(InputError, match="Bad Request Invalid field"):
        read({"code": 400, "error": "Bad Request", "errorDetails": "Invalid field", "requestIdentifier": "1"})


def test_full_texts_that_follow_each_other_as_in_a_weekly_file(read):
    text = """<?xml version="1.0"?><!DOCTYPE us-patent-application SYSTEM "absent.dtd" [ ]>
    <us-patent-application><us-bibliographic-data-application><publication-reference><document-id>
    <country>US</country><doc-number>2010000000{0}</doc-number><kind>A1</kind></document-id></publication-reference>
    <invention-title>Kiln</invention-title><parties><applicants><applicant app-type="applicant-inventor">
    <addressbook><last-name>Quillon</last-name><first-name>Ada</first-name></addressbook></applicant></applicants>
    </parties></us-bibliographic-data-application></us-patent-application>
    """
    found = [(patent.id, patent.authors[0].name) for patent in read(text.format(1) + text.format(2))]
    assert found == [("US20100000001A1", "Quillon, Ada"), ("US20100000002A1", "Quillon, Ada")]


def test_a_recorded_full_text(recorded):
    [patent] = recorded("uspto/grant_fulltext.xml")
    assert (patent.id, patent.date, patent.organizations) == ("US10000000B2", "2015-03-10", ["Raytheon Company"])
    assert [author.name for author in patent.authors] == ["Marron, Joseph"]
    assert patent.identifiers["patent_application"] == "US14643719"
    assert patent.abstract.startswith("A frequency modulated")


def test_recordings(recorded):
    [patent] = recorded("uspto/search_granted.json")
    assert (patent.kind, patent.date, patent.organizations) == ("patent", "2021-01-05", ["PolyPlus Battery Company"])
    assert (patent.authors[0].name, patent.authors[0].extra["city"]) == ("Visco, Steven J.", "Berkeley")
    assert patent.identifiers["patent_application"] == f"US{patent.id}"
    with pytest.raises(InputError, match="save a search"):
        recorded("uspto/assignment.json")
