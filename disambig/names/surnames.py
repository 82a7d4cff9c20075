"""Korean and Chinese surnames, and the keys of all surnames."""

from collections import defaultdict
from typing import NamedTuple

from msgspec import Struct

from disambig.names.lexicon import rows
from disambig.names.spelling import loose

# Rough shares of the world's researchers who bear a Korean or a Chinese name.
_KOREAN_SHARE = 0.035
_CHINESE_SHARE = 0.25
# Of those who bear a Chinese surname, so many spell it in one dialect's way.
_DIALECT_SHARE = 0.1
# Under rarer surnames, classes of initials would only swell the blocks of their Chinese namesakes.
_COMMON_IN_KOREA = 0.003


class Surname(Struct, frozen=True, gc=False, cache_hash=True):
    """What is known of one romanised spelling."""

    key: str
    sounds: frozenset[str]
    """The surnames it may stand for, in Hangul or pinyin."""
    korean: bool
    chinese: bool
    pinyin: bool
    share: float = 0.0
    """The share of researchers who bear it."""
    korean_share: float = 0.0
    """The share of Koreans who bear it, if this is a spelling of theirs."""


class _Row(NamedTuple):
    native: list[str]
    share: float
    spellings: list[str]
    borrowed: list[str]

    @property
    def spelling(self) -> str:
        return (self.spellings or self.borrowed)[0]


def _read(table: str) -> list[_Row]:
    return [_Row(a.split(), float(percent) / 100, b.split(), c.split()) for a, percent, b, c in rows(table, 4)]


_KOREAN = _read("korean_surnames")
_CHINESE = _read("chinese_surnames")


def _keys() -> dict[str, str]:
    """A spelling that both peoples use goes with the Korean surname, and takes its Chinese variants along."""
    keys = {spelling: row.spelling for row in reversed(_KOREAN) for spelling in row.spellings}
    for row in _CHINESE:
        for spelling in row.spellings:
            keys.setdefault(spelling, keys.get(row.spelling, row.spelling))
    return keys


def _share(spelling: str, pinyin_forms: set[str]) -> float:
    if spelling in _KEYS:
        return KNOWN_SHARES[_KEYS[spelling]]
    return _DIALECT_SHARE * sum(KNOWN_SHARES[_KEYS[form]] for form in sorted(pinyin_forms))


def _by_spelling() -> dict[str, Surname]:
    korean: dict[str, set[str]] = defaultdict(set)
    chinese: dict[str, set[str]] = defaultdict(set)
    for row in _KOREAN:
        for spelling in row.spellings + row.borrowed:
            korean[spelling].add(row.native[0])
    for row in _CHINESE:
        for spelling in row.spellings + row.borrowed:
            chinese[spelling].add(row.spelling)
    shares = {spelling: row.share for row in reversed(_KOREAN) for spelling in row.spellings}
    return {
        s: Surname(
            key=_KEYS.get(s, s),
            sounds=frozenset(korean[s] | chinese[s]),
            korean=bool(korean[s]),
            chinese=bool(chinese[s]),
            pinyin=s in chinese[s],
            share=_share(s, chinese[s]),
            korean_share=shares.get(s, 0.0),
        )
        for s in {*korean, *chinese}
    }


def _shares() -> dict[str, float]:
    shares: dict[str, float] = defaultdict(float)
    for table, weight in ((_KOREAN, _KOREAN_SHARE), (_CHINESE, _CHINESE_SHARE)):
        for row in table:
            shares[_KEYS[row.spelling]] += weight * row.share
    return dict(shares)


_KEYS = _keys()
KNOWN_SHARES = _shares()
"""The share of researchers by surname key."""
EAST_ASIAN = _by_spelling()
STANDARD_HANGUL = {form: row.native[0] for row in _KOREAN for form in row.native}
"""유 for both 유 and 류."""
ROMANISED = {form: row.spelling for row in _KOREAN + _CHINESE for form in row.native}
"""The customary spelling of a surname in Hangul or simplified characters."""
_KOREAN_KEYS = frozenset(row.spelling for row in _KOREAN if row.share >= _COMMON_IN_KOREA)
_INITIAL_CLASSES = {letter: line[0] for (line,) in rows("initial_classes", 1) for letter in line.split()}


def surname_key(surname: str) -> str:
    known = EAST_ASIAN.get(surname)
    return known.key if known else loose(surname)


def block_key(surname: str, initial: str) -> str:
    """Takes a surname's key."""
    return f"{surname} {_INITIAL_CLASSES.get(initial, initial) if surname in _KOREAN_KEYS else initial}"
