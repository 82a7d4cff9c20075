from itertools import combinations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from disambig.batch import Batch
from disambig.blocking import make_blocks
from disambig.constraints import Merger, enforce
from disambig.names import compare, parse_name
from disambig.works import Mention
from tests.builders import author, first_authors, work

NAMES = ["John Smith", "J. Smith", "James Smith", "John A. Smith", "Mary Jones"]


def lumped(works):
    """The groups that are left when a method calls everyone one person."""
    batch = Batch(make_blocks(first_authors(works)).values())
    return enforce(batch, np.zeros(len(batch), int)).tolist()


@given(st.lists(st.lists(st.sampled_from(NAMES), min_size=1, max_size=3), min_size=1, max_size=6), st.data())
def test_no_labels_survive_that_break_a_rule(author_lists, data):
    works = [work(str(number), *names) for number, names in enumerate(author_lists)]
    batch = Batch(make_blocks(Mention(item, i) for item in works for i in range(len(item.authors))).values())
    wished = np.array(data.draw(st.lists(st.integers(-1, 1), min_size=len(batch), max_size=len(batch))))
    labels = enforce(batch, wished)
    for i, j in combinations(range(len(batch)), 2):
        if labels[i] == labels[j]:
            a, b = batch.mentions[i], batch.mentions[j]
            assert wished[i] == wished[j]
            assert a.work is not b.work
            assert compare(parse_name(a.author.name), parse_name(b.author.name))
    assert enforce(batch, labels).tolist() == labels.tolist()


def test_the_odd_name_is_set_apart_and_not_the_many():
    names = ["James Smith", "J. Smith", "John Smith", "John Smith"]
    assert lumped([work(str(i), name) for i, name in enumerate(names)]) == [0, 1, 1, 1]


def test_two_hangul_spellings_stay_apart_whatever_their_english_names():
    works = [work(name, author(name, other_names=("Minjung Kim",))) for name in ("김민정", "김민중")]
    assert lumped(works) == [0, 1]


def test_a_sources_pairing_links_two_readings_of_a_name():
    assert lumped([work("a", author("왕명회", other_names=("Wang Minghui",))), work("b", "Minghui Wang")]) == [0, 0]


def test_an_orcid_lifts_the_name_rule_for_all_spellings_of_both_names():
    orcid = "0000-0002-1825-0097"
    works = [
        work("a", author("Annika Lindhagen", orcid=orcid)),
        work("b", author("Annika Brightmore", orcid=orcid)),
        work("c", "A. Brightmore"),
    ]
    assert lumped(works) == [0, 0, 0]


def two_groups(first_names, second_names):
    batch = Batch([first_authors([work(f"{i:02}", name) for i, name in enumerate([*first_names, *second_names])])])
    merger, middle = Merger(batch), len(first_names)
    assert all(merger.unite(0 if i < middle else middle, i) for i in range(len(batch)))
    return merger, middle


def test_a_stray_mention_gives_way_to_a_merge():
    merger, middle = two_groups(["James Smith", *["J. Smith"] * 5], ["John Smith"] * 6)
    assert not merger.unite(0, middle)
    assert merger.unite_without_strays(0, middle)
    assert merger.labels().tolist() == [0] + [1] * 11


def test_many_mentions_are_no_strays():
    merger, middle = two_groups(["James Smith"] * 2 + ["J. Smith"] * 4, ["John Smith"] * 6)
    assert not merger.unite_without_strays(0, middle)
    assert merger.labels().tolist() == [0] * 6 + [1] * 6
