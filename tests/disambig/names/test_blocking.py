import random
from collections import Counter

import pytest

from disambig.names import Agreement, join_keys, link_tokens, parse_name


def links(names):
    return [(token, name.key) for name in names for token in link_tokens(name)]


def blocks(*texts):
    names = [parse_name(text) for text in texts]
    joined = join_keys(links(names))
    return [joined.get(name.key, name.key) for name in names]


def crowd(key, size=100):
    return [(f"{key} {number}", key) for number in range(size)]


def test_compatible_names_share_a_block(pair):
    grade, a, b = pair
    assert grade <= Agreement.DOUBTFUL or len(set(blocks(a.text, b.text))) == 1


@pytest.mark.parametrize(
    "texts",
    [
        ["J. Robert Smith", "Robert Smith"],
        ["Charlie Chung-Ping Chen", "Chung-Ping Chen"],
        ["Nerea Olmedo Quiroga", "Olmedo, N.", "Olmedo-Quiroga, N."],
        ["Bob Smith", "Rob Smith", "Robert Smith", "R. Smith"],
        ["W. Chang", "Wei Zhang", "张伟"],
    ],
)
def test_spellings_are_brought_together(texts):
    assert len(set(blocks(*texts))) == 1


def test_unrelated_names_stay_apart():
    assert len(set(blocks("John Smith", "Mary Smith", "John Miller", "Mark Alan Berg", "Mark Alan Roth"))) == 5


def test_a_block_is_named_after_its_smallest_key():
    assert join_keys([("t", "c"), ("t", "b"), ("u", "c"), ("u", "a"), ("v", "d")]) == dict.fromkeys("abc", "a")


def test_crowded_keys_take_in_small_ones_but_not_each_other():
    joined = join_keys([*crowd("a"), *crowd("b"), ("t", "a"), ("t", "b"), ("u", "b"), ("u", "c")])
    assert joined == {"b": "b", "c": "b"}


def test_firm_links_join_crowded_keys():
    assert join_keys([*crowd("a"), *crowd("b")], [("id", "a"), ("id", "b")]) == {"a": "a", "b": "a"}


def test_a_chain_of_small_keys_makes_no_giant_block():
    chain = [(f"t{number + step}", f"k{number:04}") for number in range(2000) for step in (0, 1)]
    joined = join_keys([*chain, *crowd("big"), ("t0", "big")])
    assert max(Counter(joined.values()).values()) < 100


def test_the_order_of_links_does_not_matter():
    generator = random.Random(0)
    found = [(f"t{generator.randrange(2000)}", f"k{generator.randrange(300)}") for _ in range(3000)]
    assert join_keys(found) == join_keys(generator.sample(found, len(found)) + found[:100])
