import json
from itertools import permutations

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvester.normalize.cleaning import clean_record
from harvester.normalize.works import group_records, grouping, join_keys_of
from harvester.records import Record
from tests.harvester.normalize.works.made_up import (
    ABSTRACT,
    KOREAN_TITLE,
    OTHER_ABSTRACT,
    STRANGERS,
    TEAM,
    TITLE,
    record_of,
)

DOI, OTHER_DOI, BOOK_DOI = {"doi": "10.5555/a"}, {"doi": "10.5555/b"}, {"doi": "10.5555/978-3-16-148410-0"}
ARXIV = {"venue": "arXiv", "identifiers": {"arxiv": "1801.01234"}, "year": 2018}
KOREAN = {"title": KOREAN_TITLE, "venue": "도시생태학회지", "authors": ["김민수", "박지영"]}
ROMANISED = {"authors": ["Min-Su Kim", "Ji-Young Park"]}
ALONE = {"authors": TEAM[:1]}
UNRELATED = {"title": "Road salt and the survival of roadside newts"}


def titled(title):
    return {"title": title}


def patent(number):
    return {"kind": "patent", "venue": "", "identifiers": {"patent_application": number}}


ONE_WORK = {
    "copies": ({}, {}),
    "case and punctuation": ({}, titled(TITLE.upper().replace(" ", "-", 1) + ".")),
    "formulas": (
        titled("α-Fe<sub>2</sub>O₃ films & their cracks"),
        titled(r"$\alpha$-Fe$_2$O$_3$ films and their cracks"),
    ),
    "umlauts": (titled("Über die Jagd städtischer Käuze"), titled("Ueber die Jagd staedtischer Kaeuze")),
    "Korean spacing": (KOREAN, KOREAN | titled(KOREAN_TITLE.replace(" ", ""))),
    "missing subtitle": ({}, titled(f"{TITLE}: a tracking study")),
    "one slip": ({}, titled(TITLE.replace("behaviour", "behavior"))),
    "numerals": (titled(f"{TITLE}. Part II"), titled(f"{TITLE}, part 2")),
    "marked as retracted": (DOI, titled(f"RETRACTED: {TITLE}")),
    "second title": (KOREAN | {"other_titles": [TITLE]}, ROMANISED),
    "two titles in one field": (KOREAN | titled(f"{KOREAN_TITLE} = {TITLE}"), ROMANISED),
    "short title": (titled("Urban owls"), titled("Urban Owls") | {"authors": ["Varnhagen, I.", "Okoro, T."]}),
    "short title, reordered": (titled("Urban owls"), titled("Urban owls") | {"authors": TEAM[::-1]}),
    "short title in two scripts": (KOREAN | {"other_titles": ["Urban owls"]}, ROMANISED | titled("Urban owls")),
    "online a year before print": (DOI, {"year": 2021}),
    "no year or venue": ({}, {"year": None, "venue": ""}),
    "no authors": ({}, {"authors": []}),
    "cut and reordered": ({}, {"authors": [TEAM[1], TEAM[0], "et al."]}),
    "abbreviated venue": ({}, {"venue": "J. Urb. Wildl."}),
    "acronym": ({"venue": "Proceedings of the 9th Conference on Urban Wildlife"}, {"venue": "CUW 2020"}),
    "preprint by venue": (DOI, OTHER_DOI | {"venue": "EcoEvoRxiv", "year": 2017}),
    "preprint by DOI": (DOI, {"doi": "10.21203/rs.3.rs-1/v1", "venue": "", "year": 2019}),
    "preprint by arXiv id": (DOI, ARXIV | {"venue": ""}),
    "preprint that gained an author": (DOI, ARXIV | {"authors": [*TEAM[:2], STRANGERS[0]]}),
    "retitled preprint": (DOI | {"abstract": ABSTRACT}, ARXIV | {"abstract": ABSTRACT, "title": "Owls shun lamps"}),
    "retitled preprint that names its article": (DOI, ARXIV | DOI | titled("Owls shun lamps")),
    "versions of a preprint": ({"doi": "10.21203/rs.3.rs-1/v1"}, {"doi": "10.21203/rs.3.rs-1/v2"}),
    "arXiv id": (ARXIV | titled("Owls shun lamps"), DOI | {"identifiers": ARXIV["identifiers"]}),
    "PMID over DOI": (DOI | {"identifiers": {"pmid": "7"}}, OTHER_DOI | {"identifiers": {"pmid": "7"}}),
    "KCI id": (KOREAN | {"identifiers": {"kci": "ART001234567"}}, {"identifiers": {"kci": "ART001234567"}}),
    "DOI, two scripts": (DOI | KOREAN, DOI | ROMANISED),
    "DOI, Hangul reading": (DOI | KOREAN | {"authors": ["왕효명"]}, DOI | {"authors": ["Xiaoming Wang"]}),
    "DOI, two languages": (DOI, DOI | titled("Wie die Beleuchtung das Jagen der Eulen verändert")),
    "DOI, empty title": (DOI, DOI | titled("")),
    "DOI, reworded title": (DOI, DOI | titled("Street lights shape hunting behaviour in city owls")),
    "DOI, cut title": (DOI, DOI | titled("Street lighting shapes the hun...")),
    "DOI, editorial": (DOI | titled("Editorial"), DOI | titled("EDITORIAL")),
    "one chapter twice": (BOOK_DOI, BOOK_DOI),
    "application and grant": (patent("10-2020-0012345"), patent("KR1020200012345") | UNRELATED | {"year": 2023}),
}
TWO_WORKS = {
    "different DOIs": (DOI, OTHER_DOI),
    "different PMIDs": ({"identifiers": {"pmid": "7"}}, {"identifiers": {"pmid": "8"}}),
    "different arXiv ids": (ARXIV, ARXIV | {"identifiers": {"arxiv": "1801.04321"}}),
    "parts": (titled(f"{TITLE}. Part I"), titled(f"{TITLE}. Part II")),
    "lettered parts": (titled(f"{TITLE}: Part A"), titled(f"{TITLE}: Part B")),
    "sequel": ({}, titled(f"{TITLE}. II. Winter")),
    "parts with one English title": tuple(
        KOREAN | {"title": f"{KOREAN_TITLE} ({part})", "other_titles": [TITLE]} for part in "ⅠⅡ"
    ),
    "sequel with a subtitle": ({}, titled(f"{TITLE}: confirmation from new data") | {"year": 2021}),
    "subtitles": (titled(f"{TITLE}: theory"), titled(f"{TITLE}: experiment")),
    "one telling word": (titled(f"{TITLE} in microhabitats"), titled(f"{TITLE} in macrohabitats")),
    "editorials": (titled("Editorial"), titled("Editorial")),
    "letters": (titled("Letter from the Editor-in-Chief"), titled("Letter from the Editor-in-Chief")),
    "short title, other authors": (titled("Urban owls"), titled("Urban owls") | {"authors": [TEAM[0], *STRANGERS]}),
    "other authors": ({}, {"authors": STRANGERS}),
    "empty titles": (titled(""), titled("")),
    "erratum": ({}, titled(f"Erratum: {TITLE}")),
    "correction as a subtitle": ({}, titled(f"{TITLE}: Correction")),
    "erratum to a preprint": (ARXIV | {"abstract": ABSTRACT}, titled(f"Erratum: {TITLE}") | {"abstract": ABSTRACT}),
    "comment and reply": (DOI | titled(f"Comment on {TITLE}"), DOI | titled(f"Reply to comment on {TITLE}")),
    "yearly report": ({"kind": "report"}, {"kind": "report", "year": 2021}),
    "yearly column": (ALONE, ALONE | {"year": 2021}),
    "yearly survey": (titled(f"Annual survey: {TITLE}"), titled(f"Annual survey: {TITLE}") | {"year": 2021}),
    "monthly column": (titled("Owl watch") | {"date": "2020-03"}, titled("Owl watch") | {"date": "2020-04"}),
    "a lone author's monthly column": (ALONE | {"date": "2020-03"}, ALONE | {"date": "2020-04"}),
    "years apart": ({}, {"year": 2023}),
    "other abstract": ({"abstract": ABSTRACT}, {"abstract": OTHER_ABSTRACT}),
    "conference and journal": ({}, {"venue": "Symposium on Night Ecology"}),
    "preprint long after": ({"year": 2010}, ARXIV),
    "paper and report": ({}, {"kind": "report"}),
    "project and preprint": (ARXIV, {"kind": "project"}),
    "paper and patent": ({}, patent("16/123,456")),
    "continuation": (patent("16/123,456"), patent("17/123,456")),
    "patents without numbers": (patent(""), patent("")),
    "one number in two countries": (patent("US16123456"), patent("EP16123456")),
    "chapters": (DOI, DOI | UNRELATED | {"authors": STRANGERS}),
    "chapters by one team": (DOI, DOI | UNRELATED),
    "like chapters": (BOOK_DOI, BOOK_DOI | titled(TITLE.replace("owls", "cats"))),
    "numbered chapters": (DOI | titled(f"{TITLE} I"), DOI | titled(f"{TITLE} II")),
    "introductions": (DOI | titled("Introduction"), DOI | titled("Introduction") | {"authors": STRANGERS}),
    "untitled chapters": (DOI | titled(""), DOI | titled("") | {"authors": STRANGERS}),
    "chapters in two languages": (BOOK_DOI | KOREAN, BOOK_DOI | {"authors": STRANGERS}),
    "mistyped PMID": ({"identifiers": {"pmid": "7"}}, UNRELATED | {"identifiers": {"pmid": "7"}, "authors": STRANGERS}),
}
SEVERAL = {
    "copy of one of two articles": ([DOI, OTHER_DOI | {"year": 2021}, {"year": 2021}], ["a", "bc"]),
    "copy without its part": ([titled(f"{TITLE}: Part I"), titled(f"{TITLE}: Part II"), {}], ["a", "b", "c"]),
    "copy without its subtitle": ([titled(f"{TITLE}: theory"), titled(f"{TITLE}: experiment"), {}], ["ac", "b"]),
    "preprint of two articles": ([DOI, OTHER_DOI | {"year": 2022}, ARXIV], ["ac", "b"]),
    "undated report": ([{"kind": "report", "year": year} for year in (2020, 2021, None)], ["ac", "b"]),
    "three years running": ([{"year": year} for year in (2019, 2020, 2021)], ["a", "b", "c"]),
    "copy without venue": ([{}, {"venue": "Night Ecology"}, {"venue": ""}], ["ac", "b"]),
    "copy without authors": ([{}, {"authors": STRANGERS}, {"authors": []}], ["ac", "b"]),
    "bare book DOI": ([DOI, DOI | UNRELATED, DOI | {"title": "", "authors": []}], ["ac", "b"]),
    "bilingual bridge": ([KOREAN, ROMANISED, KOREAN | {"other_titles": [TITLE]}], ["abc"]),
    "preprint, article and copy": ([ARXIV | DOI | titled("Owls shun lamps"), DOI, {}], ["abc"]),
}
EVERY_VARIANT = [fields for pair in (ONE_WORK | TWO_WORKS).values() for fields in pair]


def records_of(variants):
    return [record_of(chr(ord("a") + index), **fields) for index, fields in enumerate(variants)]


def ids_by_work(records):
    return ["".join(record.id for record in work) for work in group_records(records)]


@pytest.mark.parametrize("case", ONE_WORK)
def test_one_work(case):
    for variants in permutations(ONE_WORK[case]):
        assert ids_by_work(records_of(variants)) == ["ab"]


@pytest.mark.parametrize("case", TWO_WORKS)
def test_two_works(case):
    for variants in permutations(TWO_WORKS[case]):
        assert ids_by_work(records_of(variants)) == ["a", "b"]


@pytest.mark.parametrize("case", SEVERAL)
def test_a_third_record_joins_only_what_belongs_together(case):
    variants, works = SEVERAL[case]
    assert ids_by_work(records_of(variants)) == works


@given(st.lists(st.sampled_from(EVERY_VARIANT), max_size=14), st.randoms())
def test_works_depend_neither_on_order_nor_on_unconnected_records(variants, random):
    records = records_of(variants)
    works = ids_by_work(records)
    assert sorted("".join(works)) == [record.id for record in records]
    assert ids_by_work(random.sample(records, len(records))) == works
    assert sorted(work for part in connected_parts(records) for work in ids_by_work(part)) == works


def connected_parts(records):
    parts = []
    for record in records:
        keys, members = set(join_keys_of(record)), [record]
        for part in [part for part in parts if part[0] & keys]:
            parts.remove(part)
            keys, members = keys | part[0], members + part[1]
        parts.append((keys, members))
    return [members for _, members in parts]


def test_many_chapters_under_one_doi_are_not_all_compared(monkeypatch):
    compared, link_strength = [], grouping.link_strength
    monkeypatch.setattr(grouping, "link_strength", lambda *pair: compared.append(pair) or link_strength(*pair))
    records = [record_of(f"{copy}{n}", title=f"{TITLE} {n}", **BOOK_DOI) for copy in "ab" for n in range(200)]
    assert [len(work) for work in group_records(records)] == [2] * 200
    assert len(compared) < 40 * len(records)


@pytest.mark.parametrize("fields", [titled(""), titled("Editorial"), titled("서평"), patent("")])
def test_records_that_cannot_join_have_no_keys(fields):
    assert join_keys_of(record_of(**fields)) == []


def test_a_short_title_alone_is_no_key():
    ours, theirs = (join_keys_of(record_of(title="Urban owls", authors=authors)) for authors in (TEAM, STRANGERS))
    assert ours and set(ours).isdisjoint(theirs)


def test_counts_of_works_in_the_known_cases(shared):
    cases = [json.loads(line) for line in (shared / "cases" / "cases.jsonl").read_text(encoding="utf-8").splitlines()]
    counts = {
        case["case"]: len(group_records([*map(clean_record, msgspec.convert(case["records"], list[Record]))]))
        for case in cases
    }
    assert counts == {case["case"]: case["works"] for case in cases}
