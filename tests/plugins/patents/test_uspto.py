import re

import pytest

from harvester.errors import InputError
from harvester_plugins.patents.uspto import Uspto
from tests.loopback import Answer

KEY = {"key": "made-up-uspto-key"}
NOTHING = {"code": "404", "detailedMessage": "No matching records found, refine your search criteria"}


def office(years):
    """One application for each of the years."""

    def respond(asked):
        if asked.headers.get("x-api-key") != KEY["key"]:
            return Answer({"message": "Forbidden"}, 403)
        period = re.search(r"filingDate:\[(\S+) TO (\S+)]", asked.params["q"])
        days = [(n, f"{year}-03-04") for n, year in enumerate(years)]
        hits = [(n, day) for n, day in days if not period or period[1] <= day <= period[2]]
        start, limit = int(asked.params["offset"]), int(asked.params["limit"])
        assert start + limit <= 10_000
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


def test_recordings(recorded):
    [patent] = recorded("uspto/search_granted.json")
    assert (patent.kind, patent.date, patent.organizations) == ("patent", "2021-01-05", ["PolyPlus Battery Company"])
    assert (patent.authors[0].name, patent.authors[0].extra["city"]) == ("Visco, Steven J.", "Berkeley")
    assert patent.identifiers["patent_application"] == f"US{patent.id}"
    with pytest.raises(InputError, match="save a search"):
        recorded("uspto/assignment.json")
