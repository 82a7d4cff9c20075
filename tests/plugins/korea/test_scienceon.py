import json

import pytest

from harvester.errors import InputError
from harvester.sources import Author
from harvester_plugins.korea.scienceon import ScienceOn
from tests.loopback import after
from tests.plugins.korea.scienceon_site import ACCOUNT, Gateway, error, result

PATENT = {"CN": "KOR1", "ApplNum": "10-2021-9990001", "ApplDate": "20210304", "NationCode": "한국(KO)"}
REPORT = {"CN": "TRKO1", "DBCode": "TRKO", "Pubyear": "2021"}


def papers(count, years=1):
    return [{"CN": f"JAKO{number}", "Pubyear": str(2021 - number % years)} for number in range(count)]


def searches(done):
    return [(asked["target"], json.loads(asked["searchQuery"])) for asked in done.params if "target" in asked]


@pytest.mark.parametrize(
    ("second_names", "places", "authors", "organizations"),
    [
        (
            "Ok, S;Pyo, D;",
            "가대;가대;",
            [Author("옥서윤", ["Ok, S"], ["가대"]), Author("표도현", ["Pyo, D"], ["가대"])],
            [],
        ),
        ("Pyo, D", ";나대;", [Author("옥서윤"), Author("표도현", [], ["나대"])], []),
        ("", "가대", [Author("옥서윤"), Author("표도현")], ["가대"]),
        ("", "가대;나대;나대;", [Author("옥서윤"), Author("표도현")], ["가대", "나대"]),
    ],
)
def test_names_and_affiliations_pair_only_where_they_line_up(read, second_names, places, authors, organizations):
    (record,) = read(result({"CN": "1", "Author": "옥서윤;표도현;", "Author2": second_names, "Affiliation": places}))
    assert (record.authors, record.organizations) == (authors, organizations)


def test_a_report_names_its_lead_once_and_its_link_holds_no_key(read):
    link = "http://example.org/view?keyValue=12345678&cn=TRKO1"
    (record,) = read(result(REPORT | {"Author": "옥서윤", "Contributors": "표도현, 옥서윤", "ContentURL": link}))
    assert (record.kind, record.authors) == ("report", [Author("옥서윤", role="lead"), Author("표도현")])
    assert record.url == "http://example.org/view?cn=TRKO1"


def test_a_foreign_patent_keeps_its_country(read):
    (record,) = read(result({"CN": "USP1", "ApplNum": "16/999,001", "NationCode": "미국(US)"}))
    assert record.identifiers == {"patent_application": "US16999001"}


def test_nested_items_of_a_browse_reply_are_left_alone(read):
    nested = '<item metaCode="CallAPIInfo"><item metaCode="Title">Other</item></item></record>'
    assert read(result({"CN": "1", "Title": "색인"}).replace("</record>", nested))[0].title == "색인"


@pytest.mark.parametrize(
    "saved",
    [
        {"errorCode": "E4103", "errorMessage": "bad token=made-up-token"},
        error("E4103", 401, "made-up-token").body.replace("<errorD", "<token>made-up-token</token><errorD", 1),
    ],
)
def test_a_saved_error_is_explained_without_its_token(read, saved):
    with pytest.raises(InputError, match=r"E4103 .*REDACTED \(the token is wrong or has expired"):
        read(saved)


def test_all_kinds_are_harvested_across_expiring_tokens(run):
    gateway = Gateway(calls_per_token=2, ARTI=papers(250), PATENT=[PATENT], REPORT=[REPORT])
    done = run(ScienceOn, ACCOUNT, gateway, words='색인|"질의"', author="옥서윤")
    assert (done.outcome.got, done.outcome.expected, done.outcome.failure, len(gateway.tokens)) == (252, 252, "", 3)
    assert [record.kind for record in done.records[-3:]] == ["paper", "patent", "report"]
    assert dict(searches(done))["PATENT"] == {"BI": "색인 질의", "IN": "옥서윤"}


def test_years_are_asked_for_papers_and_applied_to_patents(run):
    gateway = Gateway(ARTI=papers(4, years=4), PATENT=[PATENT, PATENT | {"CN": "KOR2", "ApplDate": "20190101"}])
    done = run(ScienceOn, ACCOUNT, gateway, words="색인", from_year=2020, to_year=2021, kinds=("paper", "patent"))
    assert (done.ids, done.outcome.failure, done.outcome.warnings) == (["JAKO0", "JAKO1", "KOR1"], "", ())


def test_a_result_beyond_the_depth_is_split_by_years(run):
    done = run(ScienceOn, ACCOUNT, Gateway(ARTI=papers(10_050, years=2)), words="색인", kinds=("paper",))
    assert (len(set(done.ids)), done.outcome.failure) == (10_050, "")


def test_patents_beyond_the_depth_are_reported_and_not_split(run):
    patents = [PATENT | {"CN": f"KOR{number}"} for number in range(10_050)]
    done = run(ScienceOn, ACCOUNT, Gateway(PATENT=patents), words="색인", kinds=("patent",))
    assert (len(done.ids), len(searches(done))) == (9_900, 99)
    assert "at most 9,900" in done.outcome.failure


def test_an_institution_finds_patents_and_reports_and_says_so(run, caplog):
    done = run(ScienceOn, ACCOUNT, Gateway(PATENT=[PATENT], REPORT=[REPORT]), institution="(주)예시")
    assert searches(done) == [("PATENT", {"PA": "예시"}), ("REPORT", {"PB": "예시"})]
    assert "scienceon cannot search papers by institution" in caplog.text
    done = run(ScienceOn, ACCOUNT, Gateway(), institution="예시", kinds=("paper",))
    assert (done.outcome.failure, done.params) == ("cannot search papers by institution", [])


def test_dois_are_asked_for_one_by_one(run):
    gateway = Gateway(ARTI=[{"CN": "1", "DOI": "https://doi.org/10.5555/A"}, {"CN": "2", "DOI": "10.5555/a1"}])
    done = run(ScienceOn, ACCOUNT, gateway, dois=("10.5555/a", "10.5555/b(1)"))
    assert searches(done) == [("ARTI", {"DI": "10.5555/a"}), ("ARTI", {"DI": '"10.5555/b(1)"'})]
    assert done.ids == ["1"]


def test_a_kind_that_is_not_granted_spares_the_others(run):
    done = run(ScienceOn, ACCOUNT, Gateway(ARTI=papers(1), REPORT=[REPORT]), words="색인")
    assert done.ids == ["JAKO0", "TRKO1"]
    assert "patent: HTTP 403: the site reported an error: E4302" in done.outcome.failure


def test_too_many_requests_is_waited_out(run):
    respond = after([None, error("E4290", 200)], Gateway(ARTI=papers(1)))
    assert run(ScienceOn, ACCOUNT, respond, words="색인", kinds=("paper",)).ids == ["JAKO0"]


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"key": "x" * 32}, "the key is wrong"),
        ({"key": ACCOUNT["client_id"]}, "has 64 characters, not 32"),
        ({"client_id": "d2" * 32}, "REDACTED (the client id is wrong)"),
        ({"mac": "11-22-33-44-55-66"}, "not the registered one"),
    ],
)
def test_a_wrong_account_ends_the_harvest(run, wrong, cause):
    done = run(ScienceOn, ACCOUNT | wrong, Gateway(), words="색인")
    assert cause in done.outcome.failure
    assert not searches(done)
