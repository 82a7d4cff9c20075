from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from harvester.normalize.works import lineup, merge_records
from harvester.records import Author
from tests.harvester.normalize.works.made_up import ABSTRACT, KOREAN_TITLE, TEAM, TITLE, record_of

ORCID, OTHER_ORCID = "0000-0002-1694-233X", "0000-0002-1825-0097"
ILSE, TOMAS, PETRA = TEAM

# The article's authors, the preprint's authors, and the work positions of the latter.
LINEUPS = {
    "cut short": (TEAM, [ILSE, "et al."], [0, 3]),
    "longer": (TEAM[:2], TEAM, [0, 1, 2]),
    "reordered and abbreviated": (TEAM, ["LINDQVIST, P", "Varnhagen I", "T. Okoro"], [2, 0, 1]),
    "another script": (["김민수", "박지영"], ["Park, Ji-Young", "Minsu Kim"], [1, 0]),
    "family name first": (["Ruolan Xiong", "Haoyu Geng"], ["Geng Haoyu", "Xiong Ruolan"], [1, 0]),
    "namesakes keep their order": (["J. Kim", ILSE, "J. Kim"], [ILSE, "J. Kim", "J. Kim"], [1, 0, 2]),
    "namesakes spelt out": (["Jin Kim", "Joon Kim"], ["Kim, J.", "Kim, J."], [0, 1]),
    "namesakes swapped": (["Jin Kim", "Joon Kim"], ["J. Kim", "Jin Kim"], [1, 0]),
    "namesakes half spelt out": (["Jin Kim", "J. Kim"], ["J. Kim", "Joon Kim"], [0, 1]),
    "namesakes by affiliation": (
        [Author("J. Kim", affiliations=["North"]), Author("J. Kim", affiliations=["South"])],
        [Author("J. Kim", affiliations=["South"]), Author("J. Kim", affiliations=["North"])],
        [1, 0],
    ),
    "namesakes by ORCID": (["J. Kim", Author("Jin Kim", orcid=ORCID)], [Author("J. Kim", orcid=ORCID)], [1]),
    "one name twice": ([ILSE], [ILSE, ILSE], [0, 1]),
    "changed name": ([Author(ILSE, orcid=ORCID), TOMAS], [Author("Ilse Marsh", orcid=ORCID), TOMAS], [0, 1]),
    "ORCID on the wrong author": ([Author(ILSE, orcid=ORCID), TOMAS], [ILSE, Author(TOMAS, orcid=ORCID)], [0, 1]),
    "paired by the source": ([Author("왕효명", ["Xiaoming Wang"]), TOMAS], [TOMAS, "Wang, X."], [1, 0]),
    "Hangul reading": ([ILSE, "장만"], [ILSE, "Man Zhang"], [0, 1]),
    "misspelt": (TEAM, [ILSE, TOMAS, "Petra Lindquist"], [0, 1, 2]),
    "missing name": (TEAM, [ILSE, "null", PETRA], [0, 1, 2]),
    "consortium": (["OWL Collaboration", ILSE], [ILSE, "OWL COLLABORATION"], [1, 0]),
    "replaced": (TEAM, [ILSE, "Hugo Brandt", PETRA], [0, 3, 2]),
    "replaced in another script": (TEAM, [ILSE, "김민수", PETRA], [0, 3, 2]),
    "two Hangul names": ([ILSE, "김민수"], [ILSE, "김민서"], [0, 2]),
    "like names, two ORCIDs": ([Author(PETRA, orcid=ORCID)], [Author("Petra Lundqvist", orcid=OTHER_ORCID)], [1]),
}


def merge_versions(article_authors, preprint_authors):
    return merge_records(
        [record_of("a", authors=article_authors), record_of("b", authors=preprint_authors, venue="arXiv")]
    )


@pytest.mark.parametrize("case", LINEUPS)
def test_author_lists_line_up(case):
    ours, theirs, positions = LINEUPS[case]
    assert merge_versions(ours, theirs).positions == {("", "a"): list(range(len(ours))), ("", "b"): positions}


def test_an_author_gets_the_fullest_spelling_and_all_that_is_known():
    ours = Author("KIM, M", affiliations=["North"], ids={"one": "1"}, email="m@example.org")
    theirs = Author("김민수", ["Min-Su Kim"], ["north", "South"], orcid=ORCID, ids={"two": "2"})
    assert merge_versions([ours], [theirs]).record.authors == [
        Author("Min-Su Kim", ["KIM, M", "김민수"], ["North", "South"], "m@example.org", ORCID, {"one": "1", "two": "2"})
    ]


def test_diacritics_win_over_their_transcription():
    assert merge_versions(["Jan Mueller"], ["Jan Müller"]).record.authors[0].name == "Jan Müller"


def test_the_article_leads_and_the_preprint_fills_its_gaps():
    article = record_of("b", doi="10.5555/a", title=TITLE.upper(), keywords=["owls"], year=2022)
    preprint = record_of(
        "a", doi="10.48550/arXiv.2001.01234", abstract=ABSTRACT, other_titles=[KOREAN_TITLE], date="2020-01-05"
    )
    work = merge_records([preprint, article])
    assert (work.record.id, work.record.doi, work.record.year, work.record.date) == ("b", "10.5555/a", 2022, "")
    assert (work.record.title, work.record.other_titles, work.record.abstract) == (TITLE, [KOREAN_TITLE], ABSTRACT)
    assert work.provenance == dict.fromkeys(["title", "other_titles", "abstract", "identifiers"], preprint.key)


def test_a_title_in_another_language_is_kept_with_its_origin():
    work = merge_records([record_of("a"), record_of("b", title=KOREAN_TITLE)])
    assert (work.record.other_titles, work.provenance) == ([KOREAN_TITLE], {"other_titles": ("", "b")})


def test_a_whole_list_mends_a_truncated_one():
    work = merge_records([record_of("a", authors=TEAM[:2], authors_truncated=True), record_of("b", retracted=True)])
    assert (len(work.record.authors), work.record.authors_truncated, work.record.retracted) == (3, False, True)


def test_a_lone_record_is_its_own_work():
    record = record_of()
    work = merge_records([record])
    assert (work.record, work.provenance, work.positions) == (record, {}, {record.key: [0, 1, 2]})


def test_long_lists_line_up_without_comparing_all_pairs(monkeypatch):
    compared, compare = [], lineup.compare
    monkeypatch.setattr(lineup, "compare", lambda *pair: compared.append(pair) or compare(*pair))
    names = [f"J{a}{b}{c}ra Smith" for a, b, c in product("aiouy", "bdfgklmnprstvz", "aiouy")]
    work = merge_versions(names, [", ".join(reversed(name.split())) for name in reversed(names)])
    assert work.positions["", "b"] == list(reversed(range(len(names))))
    assert len(compared) < 80 * len(names)


author_lists = st.lists(
    st.sampled_from([author for case in LINEUPS.values() for author in case[0] + case[1]]), max_size=6
)


@given(st.lists(author_lists, min_size=1, max_size=4), st.randoms())
def test_every_mention_has_its_own_position_in_any_order_of_records(lists, random):
    records = [record_of(str(index), authors=authors) for index, authors in enumerate(lists)]
    work = merge_records(records)
    assert merge_records(random.sample(records, len(records))) == work
    assert all(len(set(work.positions[record.key])) == len(record.authors) for record in records)
    assert set().union(*work.positions.values()) == set(range(len(work.record.authors)))
