import numpy as np
import pytest
from msgspec.structs import replace
from scipy.spatial.distance import squareform

from disambig.batch import Batch
from disambig.methods.rules import PAPER, Rules
from disambig.methods.rules.terms import BlockTerms, distances
from tests.builders import author, first_authors, people, work


def jang(key, institution, year, venue, *coauthors, title=""):
    return work(key, author("Jang Jun-hyeok", institution), *coauthors, title=title or key, year=year, venue=venue)


# The worked example of Choi et al. (2024), table 2.
GROUP = ["S. H. Kim", "Y. A. Kim", "D. J. Choi", "J. S. Yoo"]
EXAMPLE = [
    jang("0", "Chungbuk National Univ.", 2018, "Bigdata Society", *GROUP),
    jang("1", "Chungbuk National Univ.", 2021, "Bigdata Society", *GROUP[1:]),
    jang("2", "Sports Science Tech.", 2022, "Bigdata Society", *GROUP[2:]),
    jang("3", "Pohang Univ.", 2020, "New and Renewable Energy", "T. H. Kim", "J. Y. Lee", "S. K. Han", "M. G. Lim"),
]


def terms_of(works):
    return BlockTerms(Batch([first_authors(works)]), np.arange(len(works)))


def paper_distances(works):
    terms = terms_of(works)
    return distances(terms.similarity(PAPER.weights))


def test_terms_match_figure_4():
    terms = terms_of(EXAMPLE[:2])
    found = [terms.condensed(term)[0] for term in ("year", "coauthor_count", "coauthor_ratio", "venue")]
    assert found == pytest.approx([0.4, 0.475, 0.375, 1], abs=1e-3)


def test_affiliation_term_follows_the_formula_and_not_the_figure():
    longer = jang("1", "Chungbuk National Univ. Bigdata Depart.", 2021, "")
    jaro = (23 / 23 + 23 / 39 + 1) / 3
    assert terms_of([EXAMPLE[0], longer]).condensed("affiliation")[0] == pytest.approx(jaro + 0.4 * (1 - jaro))


def test_distances_match_table_5():
    table = [[0, 0, 0.525, 0.85], [0, 0, 0.35, 0.8], [0.525, 0.35, 0, 0.85], [0.85, 0.8, 0.85, 0]]
    assert squareform(paper_distances(EXAMPLE)) == pytest.approx(np.array(table), abs=0.01)


@pytest.mark.parametrize(
    ("linkage", "expected"), [("single", [["0", "1", "2"], ["3"]]), ("complete", [["0", "1"], ["2"], ["3"]])]
)
def test_cut_of_0_4_gives_the_stated_clusters_only_under_single_linkage(linkage, expected):
    assert people(Rules(settings=replace(PAPER, linkage=linkage, cut=0.4)), first_authors(EXAMPLE)) == expected


@pytest.mark.parametrize(
    "other",
    [
        jang("x", "Elsewhere", 1990, "Other", title="0"),
        jang("x", "Chungbuk National Univ", 1990, "Other"),
        jang("x", "Elsewhere", 1990, "Other", *reversed(GROUP)),
    ],
    ids=["title", "affiliation", "co-authors"],
)
def test_exception_case_gives_no_distance(other):
    assert paper_distances([EXAMPLE[0], other]) == [0]


def test_what_both_lack_is_no_agreement():
    assert paper_distances([work("a", "Jang Jun-hyeok"), work("b", "Jang Jun-hyeok")]) == [1]
