from datetime import date

import pytest

from harvester.sources import Author
from harvester.sources.ledger import Ledger
from harvester_plugins.korea.kipris import Kipris
from tests.loopback import Answer, after

KEY = {"key": "made+up/kipris=key"}
SERVICE = "/kipo-api/kipi/patUtiModInfoSearchSevice/"
INVENTORS = [
    Author("옥서윤", ["OK, Seo Yun"], ids={"kipris": "420219990001"}, role="inventor"),
    Author("표도현", role="inventor"),
]


def response(content="", code="00"):
    header = f"<header><successYN>{'Y' if code == '00' else 'N'}</successYN><resultCode>{code}</resultCode></header>"
    return f"<response>{header}{content}</response>"


def number(index):
    return f"10202199{index:05}"


def hits(indices, total):
    items = "".join(
        f"<item><applicationNumber>{number(index)}</applicationNumber><applicationDate>20210304</applicationDate>"
        "<inventionTitle>색인 장치</inventionTitle><applicantName>예시대학교|옥서윤</applicantName></item>"
        for index in indices
    )
    return response(f"<body><items>{items}</items></body><count><totalCount>{total}</totalCount></count>")


def detail(digits):
    return response(
        f"""<body><item><biblioSummaryInfoArray><biblioSummaryInfo><inventionTitle>색인 장치</inventionTitle>
        <applicationNumber>{digits[:2]}-{digits[2:6]}-{digits[6:]}</applicationNumber>
        <inventionTitleEng>An Index</inventionTitleEng></biblioSummaryInfo></biblioSummaryInfoArray><inventorInfoArray>
        <inventorInfo><name>옥서윤</name><engName>OK, Seo Yun</engName><code>420219990001</code></inventorInfo>
        <inventorInfo><name>표도현</name><engName> </engName><code> </code></inventorInfo></inventorInfoArray>
        <agentInfoArray><agentInfo><name>여하린</name></agentInfo></agentInfoArray></item></body>"""
    )


def site(count, largest_page=500):
    def respond(asked):
        if asked.params["ServiceKey"] != KEY["key"]:
            return Answer(response(code="30"))
        if asked.path == SERVICE + "getBibliographyDetailInfoSearch":
            return Answer(detail(asked.params["applicationNumber"]))
        if asked.path != SERVICE + "getAdvancedSearch":
            return Answer(response(code="10"))
        size = min(int(asked.params["numOfRows"]), largest_page)
        return Answer(hits(range(count)[(int(asked.params["pageNo"]) - 1) * size :][:size], count))

    return respond


def details_asked(done):
    return [asked["applicationNumber"] for asked in done.params if "applicationNumber" in asked]


def test_each_patent_gets_its_inventors(run):
    done = run(Kipris, KEY, site(7, largest_page=3), words="색인")
    assert done.ids == details_asked(done) == [number(index) for index in range(7)]
    assert (len(done.params), done.outcome.failure) == (3 + 7, "")
    record = done.records[0]
    assert (record.authors, record.organizations) == (INVENTORS, ["예시대학교", "옥서윤"])
    assert (record.kind, record.date, record.other_titles) == ("patent", "2021-03-04", ["An Index"])
    assert record.identifiers == {"patent_application": "KR1020219900000"}


def test_the_search_parameters(run):
    days = (date(2021, 3, 4), date(2021, 3, 9))
    (asked,) = run(
        Kipris, KEY, site(0), words="색인+질의*", author="옥서윤", institution="예시대학교", days=days
    ).params
    wanted = {
        "word": "색인 질의",
        "inventors": "옥서윤",
        "applicant": "예시대학교",
        "applicationDate": "20210304~20210309",
    }
    assert wanted.items() <= asked.items()


def test_the_budget_stops_the_harvest_and_no_detail_is_asked_for_twice(run):
    ledger = Ledger()
    first = run(Kipris, KEY | {"calls_per_month": "4"}, site(5), ledger, words="색인")
    assert (len(first.params), len(first.ids)) == (4, 3)
    assert "this month's 4 calls are spent" in first.outcome.failure
    second = run(Kipris, KEY, site(5), ledger, words="색인")
    assert details_asked(second) == [number(3), number(4)]
    assert [record.authors for record in second.records] == [INVENTORS] * 5


@pytest.mark.parametrize("given", ["many", "0", "-1"])
def test_a_bad_budget_is_named_before_any_call(run, given):
    done = run(Kipris, KEY | {"calls_per_month": given}, site(1), words="색인")
    assert (done.outcome.failure.split()[0], done.params) == ("HARVESTER_KIPRIS_CALLS_PER_MONTH", [])


def test_the_budget_is_the_free_tier_unless_set():
    assert (Kipris().calls_per_month, Kipris({"calls_per_month": "50,000"}).calls_per_month) == (1_000, 50_000)


def test_empty_details_are_asked_for_again(run):
    empty = response("<body><item><biblioSummaryInfoArray><biblioSummaryInfo/></biblioSummaryInfoArray></item></body>")
    assert run(Kipris, KEY, after([None, Answer(empty)], site(1)), words="색인").records[0].authors == INVENTORS


def test_the_details_of_another_patent_are_not_taken(run):
    done = run(Kipris, KEY, after([None, Answer(detail(number(9)))], site(2)), words="색인")
    assert done.ids == [number(1)]
    assert "another patent" in done.bad_rows[0].cause


@pytest.mark.parametrize(
    ("code", "cause"), [("22", "quota is used up"), ("30", "not registered"), ("101", "applied for")]
)
def test_errors_of_the_account_end_the_harvest(run, code, cause):
    done = run(Kipris, KEY, after([None, None, Answer(response(code=code))], site(5)), words="색인")
    assert (cause in done.outcome.failure, done.ids, len(done.params)) == (True, [number(0)], 3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_a_saved_detail_is_a_record(read, encoding):
    (record,) = read(detail(number(1)).encode(encoding))
    assert (record.key, record.authors) == (("kipris", number(1)), INVENTORS)
