import json
from urllib.parse import parse_qsl

import pytest

from harvester.errors import InputError
from harvester.sources import Author
from harvester_plugins.korea.ntis import Ntis
from tests.loopback import Answer

KEY = {"key": "made-up-ntis-key"}
SERVICES = {
    "project": ("public_project", None, "<HIT><ProjectNumber>{}</ProjectNumber></HIT>"),
    "rpaper": ("public_result", "PAP", '<HIT SITID="PAP"><ResultID>JNL-{}</ResultID></HIT>'),
    "rpatent": ("public_result", "PAT", '<HIT SITID="PAT"><ResultID>PTR-{}</ResultID></HIT>'),
    "rresearchpdf": ("rresearchpdf", None, "<HIT><TermSn>REP-{}</TermSn><DocUrl>http://x?a=1&cn=2</DocUrl></HIT>"),
}


def result(hits="", total=1):
    return f'<?xml version="1.0"?>\n<RESULT><TOTALHITS>{total}</TOTALHITS><RESULTSET>{hits}</RESULTSET></RESULT>'


def site(count, approved=SERVICES, wrap=str):
    def respond(asked):
        operation, result_type, hit = SERVICES[asked.params["collection"]]
        if asked.params["apprvKey"] != KEY["key"] or asked.params["collection"] not in approved:
            return Answer(f"<error>유효한 인증키가 아닙니다. 인증키 : {asked.params['apprvKey']}</error>")
        start, size = int(asked.params["startPosition"]), int(asked.params["displayCount"])
        given = (asked.path, dict(parse_qsl(asked.params.get("addQuery", ""))).get("DBT"))
        if given != (f"/rndopen/openApi/{operation}", result_type) or start < 1 or size > 100:
            return Answer("<RESULT><resCd>400</resCd><resMsg>잘못된 요청</resMsg></RESULT>")
        return Answer(wrap(result("".join(map(hit.format, range(count)[start - 1 :][:size])), count)))

    return respond


def searches(done):
    return {p["collection"]: (p["query"], p["searchField"], p.get("addQuery", "")) for p in done.params}


def project(people):
    return result(
        f"""<HIT><ProjectNumber>9</ProjectNumber><Manager><Name>옥서윤</Name></Manager>
        <Researchers><Name>{people}</Name></Researchers><ProjectYear>2021</ProjectYear>
        <ResearchAgency><Name>예시&lt;span class="search_word"&gt;대학&lt;/span&gt;교</Name></ResearchAgency></HIT>"""
    )


def test_a_project_has_its_lead_first_and_no_highlights(read):
    (record,) = read(project("표도현;옥서윤;Yeo, Harin;"))
    assert record.authors == [Author("옥서윤", role="lead"), Author("표도현"), Author("Yeo, Harin")]
    assert (record.kind, record.year, record.organizations) == ("project", 2021, ["예시대학교"])


def test_a_full_list_of_researchers_loses_its_cut_name(read):
    (record,) = read(project("표도현;" * 999 + "Yeo,"))
    assert (record.authors_truncated, record.authors[-1].name) == (True, "표도현")


@pytest.mark.parametrize("wrap", [str, json.dumps, lambda text: json.dumps(text).replace("<", "\\u003c")])
def test_a_report_is_read_though_it_is_not_escaped(read, wrap):
    title = 'R&D &amp; <span class="search_word">색인</span> <표 1> p<0.05 <Table>'
    hit = f"<HIT><TermSn>REP-1</TermSn><ResultTitle><Korean>{title}</Korean><English/></ResultTitle></HIT>"
    (record,) = read(wrap(result(hit)))
    assert (record.kind, record.title) == ("report", "R&D & 색인 <표 1> p<0.05 <Table>")


@pytest.mark.parametrize(
    ("country", "number", "joined_by"),
    [
        ("미국", "16/999,001", "US16999001"),
        ("국제", "PCT/KR2021/999001", "PCTKR2021999001"),
        ("호주", "99900123", None),
    ],
)
def test_an_application_joins_only_with_a_known_country(read, country, number, joined_by):
    fields = (
        f"<RegistCountry>{country}</RegistCountry><RegistNumber>{number}</RegistNumber><RegistType>출원</RegistType>"
    )
    (record,) = read(result(f'<HIT SITID="PAT"><ResultID>PTR-1</ResultID>{fields}</HIT>'))
    assert record.identifiers.get("patent_application") == joined_by


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        ("<error>유효한 인증키가 아닙니다. 인증키 : abc123</error>", r"인증키 : REDACTED \(the key is wrong"),
        (json.dumps("<error>접근 허용 IP가 아닙니다.</error>"), "IP address is not registered"),
        ("<RESULT><TOTALHITS>0</TOTALHITS><resCd>9</resCd><resMsg>거부</resMsg></RESULT>", "error: 9 거부"),
        ("<RESULT><TOTALHITS>0</TOTALHITS><verifyFlag>FALSE</verifyFlag></RESULT>", "reported an error"),
        ("<ERROR><CODE>9</CODE><MESSAGE>거부</MESSAGE></ERROR>", "error: 9 거부"),
        (project("표도현")[:-30], "not valid XML"),
    ],
)
def test_saved_errors(read, saved, cause):
    with pytest.raises(InputError, match=cause):
        read(saved)


@pytest.mark.parametrize(("count", "wrap"), [(0, str), (230, str), (101, json.dumps)])
def test_all_four_kinds_are_paged_by_record_position(run, count, wrap):
    done = run(Ntis, KEY, site(count, wrap=wrap), words="색인")
    assert [record.kind for record in done.records] == [kind for kind in Ntis.kinds for _ in range(count)]
    assert (done.outcome.expected, done.outcome.failure, done.outcome.warnings) == (4 * count, "", ())


def test_an_author_adds_no_filter_and_finds_no_patents(run, caplog):
    done = run(Ntis, KEY, site(1), words="색인 !질의", author="옥서윤&DBT=PAT", from_year=2020, to_year=2021)
    assert searches(done)["rpaper"] == ("색인 질의", "BI", "DBT=PAP&AU01=옥서윤 DBT PAT&PY=2020/MORE,2021/UNDER")
    assert "rpatent" not in searches(done)
    assert "ntis cannot search patents by author" in caplog.text
    assert searches(run(Ntis, KEY, site(1), author="옥서윤"))["project"] == ("옥서윤", "AU", "")


def test_an_institution_is_a_performer_or_an_applicant(run):
    assert searches(run(Ntis, KEY, site(1), institution="예시대학교")) == {
        "project": ("예시대학교", "BI", "PB01=예시대학교"),
        "rpatent": ("예시대학교", "AU", "DBT=PAT"),
    }


def test_an_api_that_is_not_applied_for_spares_the_others(run):
    done = run(Ntis, KEY, site(1, approved=["rpaper", "rpatent", "rresearchpdf"]), words="색인")
    assert done.ids == ["JNL-0", "PTR-0", "REP-0"]
    assert done.outcome.failure.startswith("project: the site reported an error")
    assert KEY["key"] not in done.outcome.failure


def test_operators_alone_are_no_search(run):
    done = run(Ntis, KEY, site(1), words="* !", kinds=("paper",))
    assert (done.outcome.failure, done.params) == ("'* !' holds no word to search for", [])
