"""All people here are made up, except in the recordings."""

import pytest

from harvester.errors import InputError
from harvester.normalize.cleaning import clean_record
from harvester.sources import Query, Reply
from harvester.sources.harvesting import harvest_pages
from harvester_plugins.patents.epo import Epo
from tests.loopback import Answer, after, serve
from tests.plugins.patents.epo_site import KEYS, STALE_TOKEN, Office, fault, hit, parties, reply

DAY = ["20200304"]


def test_pages_across_expired_tokens(run):
    office = Office(DAY * 450)
    done = run(Epo, KEYS, office, words="salt glaze", author="Ada Quillon", from_year=2020, to_year=2021)
    assert (len(set(done.ids)), done.outcome.failure, office.tokens) == (450, "", 3)
    assert done.params[1]["q"] == 'ta="salt" AND ta="glaze" AND in="Quillon Ada" AND pd>=20200101 AND pd<=20211231'


def test_a_hit_with_two_documents_does_not_push_another_off_the_page(run):
    done = run(Epo, KEYS, Office(DAY * 230, lambda number: hit(number, kinds=("A1", "B1"))), words="kiln")
    assert done.ids == [f"EP{number}{kind}" for number in range(230) for kind in ("A1", "B1")]


def test_a_deep_result_is_split_in_the_date_syntax_that_the_site_accepts(run):
    done = run(Epo, KEYS, Office(DAY * 1100 + ["20200901"] * 1000, refuses_two_bounds=True), words="kiln")
    assert (len(set(done.ids)), done.outcome.failure) == (2100, "")
    assert 'pd within "20200101,20201231"' in " ".join(params.get("q", "") for params in done.params)


def test_a_day_that_is_too_deep_is_told(run):
    done = run(Epo, KEYS, Office(DAY * 2050), words="kiln", from_year=2020, to_year=2020)
    assert "2,000 of 2,050" in done.outcome.failure


def test_an_initial_is_checked_on_the_hits(run):
    names = ["QUILLON ADA", "QUILLON TOR"]
    office = Office(DAY * 4, lambda number: hit(number, parties("inventor", epodoc=[names[number % 2]])))
    done = run(Epo, KEYS, office, author="A. Quillon")
    assert (done.params[1]["q"], done.ids, done.outcome.warnings) == ('in="Quillon"', ["EP0A1", "EP2A1"], ())


def test_no_hit_a_wrong_secret_and_a_spent_quota(run):
    assert run(Epo, KEYS, Office([]), words="kiln").outcome.failure == ""
    wrong = KEYS | {"secret": "wrong-secret"}
    assert "ClientId is Invalid" in run(Epo, wrong, Office(DAY), words="kiln").outcome.failure
    refusal = Answer("<error/>", 403, {"X-Rejection-Reason": "RegisteredQuotaPerWeek"})
    assert run(Epo, KEYS, after([None, refusal], Office(DAY)), words="kiln").outcome.is_quota_spent


@pytest.mark.parametrize("path", ["/3.2", "/3.2/rest-services/", "/3.2/rest-services/published-data/search/biblio"])
def test_the_address_may_be_the_base_or_the_endpoint(path):
    with serve(Office(DAY)) as server:
        site = Epo(KEYS | {"url": server.url + path})
        site.requests_per_second = 10_000
        *_, outcome = harvest_pages([site], Query(words="kiln"))
    assert (outcome.got, outcome.failure) == (1, "")


def test_the_pace_follows_the_throttle():
    site, throttle = Epo(KEYS), "idle (retrieval=green:200, search=green:30)"
    site.parse(Reply(reply(hit(1)).encode(), headers={"x-throttling-control": throttle}))
    assert site.requests_per_second == 0.5


@pytest.mark.parametrize(
    ("epodoc", "original", "expected"),
    [
        (["QUILLON ADA\u2002[FI]", " BREKKE TOR"], [], ["QUILLON, ADA", "BREKKE, TOR"]),
        ([], ["QUILLON, ADA, ", "Quillon, Ada"], ["Quillon, Ada"]),
        (["MOELLER ADA", "BREKKE TOR"], ["Tor Brekke", "Möller, Ada"], ["Möller, Ada", "BREKKE, TOR"]),
        (["QUILLON ADA"], ["Quillon, Ada", "Brekke, Tor"], ["Quillon, Ada", "Brekke, Tor"]),
        (["QUILLON ADA"], ["QUILLON, Ada", "Quillon, Ada M."], ["QUILLON, Ada"]),
        (["OK SEO YUN", "OK SEO YUN"], ["OK, Seo Yun", "OK, Seo Yun"], ["OK, Seo Yun"] * 2),
        ([], ["옥서윤", "탁도현"], ["옥서윤", "탁도현"]),
    ],
)
def test_each_inventor_comes_once(read, epodoc, original, expected):
    [patent] = read(reply(hit(1, parties("inventor", epodoc=epodoc, original=original))))
    assert [author.name for author in patent.authors] == expected


def test_an_inventor_keeps_both_scripts_and_is_no_organisation(read):
    inventor = parties("inventor", epodoc=["OK SEO YUN [KR]"], original=["옥서윤", "OK, Seo Yun"])
    [patent] = read(reply(hit(1, inventor + parties("applicant", original=["Kiln Co.", "OK, SEO YUN"]))))
    assert [(author.name, author.other_names) for author in patent.authors] == [("옥서윤", ["OK, Seo Yun"])]
    assert patent.organizations == ["Kiln Co."]


@pytest.mark.parametrize(
    ("country", "docdb", "kind", "original", "expected"),
    [
        ("KR", "20200012345", "A", "1020200012345", "KR1020200012345"),
        ("US", "201816123456", "A", "16/123,456", "US16123456"),
        ("EP", "2019051234", "W", "EP2019/051234", "PCTEP2019051234"),
    ],
)
def test_applications_are_spelt_as_their_own_offices_do(read, country, docdb, kind, original, expected):
    reference = (
        f'<application-reference><document-id document-id-type="docdb"><country>{country}</country>'
        f"<doc-number>{docdb}</doc-number><kind>{kind}</kind></document-id>"
        f'<document-id document-id-type="original"><doc-number>{original}</doc-number></document-id>'
        "</application-reference>"
    )
    [patent] = read(reply(hit(1, reference)))
    assert clean_record(patent).identifiers["patent_application"] == expected


def test_saved_faults(read):
    assert read(fault("SERVER.EntityNotFound", "No results found")) == []
    for saved, cause in {STALE_TOKEN: "invalid_access_token", fault("CLIENT.CQL"): "CLIENT.CQL"}.items():
        with pytest.raises(InputError, match=f"the site reported an error.*{cause}"):
            read(saved)


def test_recordings(recorded):
    [patent] = recorded("epo-ops/biblio.xml")
    assert [author.name for author in patent.authors] == ["Herrala, Sami", "Kylmänen, Jari", "Niemi, Jaakko"]
    assert (patent.date, patent.organizations, patent.keywords) == ("2011-12-28", ["9Solutions Oy"], ["H04W84/20"])
    _, applied, granted = recorded("epo-ops/biblio_multiple.xml")
    assert applied.identifiers["patent_application"] == granted.identifiers["patent_application"] == "EP11169280"
    danish = recorded("epo-ops/search_biblio.xml")[2]
    assert [author.name for author in danish.authors] == ["BERGE, Tore", "Skjetne, Arve", "BØRSHEIM, Eirik"]
    with pytest.raises(InputError, match="numbers only"):
        recorded("epo-ops/search_numbers_only.xml")
