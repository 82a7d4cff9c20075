"""The words of an explanation must be true, and must not seem to point against their weight."""

import numpy as np
import pytest

from disambig.batch import Batch
from disambig.explanation import explain_pair
from disambig.features.groups import Groups
from disambig.features.mention_table import MentionTable
from disambig.features.pairs import PairMeasures
from tests.builders import BATTERY_TITLES, author, first_authors, work

ORCID = "0000-0002-1825-0097"


def words_on(aspect, weight, ours, theirs):
    works = [work(f"w{i:02}", each, title=BATTERY_TITLES[0], year=2020) for i, each in enumerate([*ours, *theirs])]
    groups = Groups(MentionTable(Batch([first_authors(works)])), np.repeat([0, 1], [len(ours), len(theirs)]))
    [reason] = explain_pair(PairMeasures(groups, np.array([0]), np.array([1])), 0.5, {aspect: weight}).reasons
    return reason.text


def test_clashing_names_are_not_put_down_to_an_orcid():
    ours, theirs = ["R. Quillon"] * 9 + ["Rupert Quillon"], ["Roland Quillon"] * 10
    assert words_on("name", -1, ours, theirs) == "names that clash in a few works (Rupert Quillon and Roland Quillon)"


def test_hangul_names_that_clash_under_one_romanisation():
    ours = ["Y. Pyo"] * 9 + [author("Yunjeong Pyo", other_names=("표윤정",))]
    theirs = [author("Yunjeong Pyo", other_names=("표연정",))] * 10
    assert words_on("name", -1, ours, theirs) == "names that clash in a few works (표윤정 and 표연정)"


def test_names_that_an_orcid_links():
    ours, theirs = ([author(name, orcid=ORCID)] * 3 for name in ("Maud Ferrowby", "Maud Quillon"))
    assert words_on("name", -1, ours, theirs) == "different names that an ORCID links"


@pytest.mark.parametrize(
    ("aspect", "weight", "start"),
    [
        ("years", 1, "active in the same years"),
        ("years", -1, "publishing side by side, as two people would"),
        ("topic", 1, "similar topics ("),
        ("topic", -1, "only loosely related topics ("),
    ],
)
def test_facts_that_can_speak_either_way(aspect, weight, start):
    assert words_on(aspect, weight, ["Maud Ferrowby"], ["Maud Ferrowby"]).startswith(start)
