"""Joins the block keys under which one person may stand."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise, product

from disambig.names import chinese
from disambig.names.given import Given, read_given, sound_of
from disambig.names.given_agreement import initials_of, later_names
from disambig.names.name import Name
from disambig.names.nicknames import FORMAL_NAMES
from disambig.names.readings import Reading, is_pinyin, readings_of
from disambig.names.surnames import EAST_ASIAN, ROMANISED, Surname, block_key, surname_key

MOST_TOKENS = 8
_JOINER = "+"
"""Marks the tokens that hold a whole given name."""
_CROWDED = 40
"""A block with more distinct tokens than this joins no other such block."""


def link_tokens(name: Name) -> tuple[str, ...]:
    """Signatures of which compatible names share one, even if their keys differ. The first is the key."""
    tokens = [name.key]
    readings = readings_of(name)
    for reading in readings:
        tokens += _own_tokens(reading)
    if name.native and not name.east_asian:
        tokens.append(name.characters)
    tokens += _variant_tokens(readings[0])
    return tuple(dict.fromkeys(tokens))[:MOST_TOKENS]


def _token(surname: str, sound: str) -> str:
    """Free of order, so that a name and its reverse mostly need only one."""
    return surname + _JOINER + sound if surname < sound else sound + _JOINER + surname


def _own_tokens(reading: Reading) -> Iterator[str]:
    given = reading.given
    if given.sound:
        yield _token(surname_key(reading.surnames[-1]), given.sound)
    if not reading.unlikely:
        for surname in reading.surnames:
            yield block_key(surname_key(surname), given.initials[:1])


def _variant_tokens(reading: Reading) -> Iterator[str]:
    """The tokens of the name under another given name or another romanisation."""
    given, surname = reading.given, reading.surnames[-1]
    others = [*FORMAL_NAMES.get(given.first, ())]
    if not given.sound or reading.known:
        others += later_names(given)[-1:]
    if reading.known:
        yield from _other_surname_tokens(given, reading.known)
        if given.syllabic and reading.known.chinese and not reading.exact and (given.apart or not is_pinyin(reading)):
            others += _in_pinyin(given)
        if reading.exact:
            yield from (block_key(surname_key(surname), letter) for letter in sorted(initials_of(reading, 0)))
    for other in others:
        yield _token(surname_key(surname), read_given((other,), reading.known).sound)


def _in_pinyin(given: Given) -> list[str]:
    """The likeliest pinyin forms of a Wade-Giles name that open with another letter."""
    forms = map("".join, product(*(chinese.spellings().get(part, ()) for part in given.parts[: given.width])))
    return [form for form in forms if form[0] != given.first[0]][:2]


def _other_surname_tokens(given: Given, surname: Surname) -> Iterator[str]:
    for other in _namesakes(surname):
        if given.sound:
            yield _token(other.key, sound_of(given.first, other.korean) if given.syllabic else given.sound)
        else:
            yield block_key(other.key, given.initials[:1])


@cache
def _namesakes(surname: Surname) -> list[Surname]:
    """The surnames under other keys that this spelling may stand for: Zhang for Chang."""
    spellings = sorted({ROMANISED.get(sound, sound) for sound in surname.sounds} & EAST_ASIAN.keys())
    return [EAST_ASIAN[spelling] for spelling in spellings if EAST_ASIAN[spelling].key != surname.key]


def join_keys(links: Iterable[tuple[str, str]], firm_links: Iterable[tuple[str, str]] = ()) -> dict[str, str]:
    """Maps each joined key to the smallest key of its block. Links are (token, key), in any order."""
    distinct = set(links)
    sizes = Counter(key for _, key in distinct)
    blocks = _Blocks(sizes)
    for keys in _shared(set(firm_links)).values():
        for a, b in pairwise(keys):
            blocks.join(a, b)
    by_whole_name: Counter[tuple[str, str]] = Counter()
    by_initial: Counter[tuple[str, str]] = Counter()
    for token, keys in _shared(distinct).items():
        keys.sort(key=lambda key: (sizes[key], key))
        (by_whole_name if _JOINER in token else by_initial).update(pairwise(keys))
    for votes in (by_whole_name, by_initial):
        blocks.join_unless_crowded(sorted(sorted(votes), key=lambda pair: (-votes[pair], sizes[pair[1]])))
    return blocks.names()


def _shared(links: set[tuple[str, str]]) -> dict[str, list[str]]:
    """The keys of each token that has several."""
    first_key: dict[str, str] = {}
    keys: dict[str, list[str]] = {}
    for token, key in links:
        if (first := first_key.setdefault(token, key)) != key:
            keys.setdefault(token, [first]).append(key)
    return keys


class _Blocks:
    """Disjoint sets of keys, each rooted at its smallest key."""

    def __init__(self, sizes: Counter[str]) -> None:
        self._sizes = sizes.copy()
        self._parents: dict[str, str] = {}

    def join_unless_crowded(self, pairs: list[tuple[str, str]]) -> None:
        """Small blocks join one another first.

        What is then still small has only crowded neighbours, so no block grows along a chain of small ones.
        """
        for deciding in (max, min):
            for a, b in pairs:
                if deciding(self._sizes[self._root(a)], self._sizes[self._root(b)]) <= _CROWDED:
                    self.join(a, b)

    def join(self, a: str, b: str) -> None:
        root, other = sorted((self._root(a), self._root(b)))
        if root != other:
            self._parents[root] = self._parents[other] = root
            self._sizes[root] += self._sizes[other]

    def names(self) -> dict[str, str]:
        return {key: self._root(key) for key in sorted(self._parents)}

    def _root(self, key: str) -> str:
        parents = self._parents
        while (parent := parents.get(key, key)) != key:
            parents[key] = parents[parent]
            key = parents[key]
        return key
