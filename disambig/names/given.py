"""Reads the given words of a name. Under a Korean or Chinese surname, two syllables make one name."""

import re
from functools import lru_cache

from msgspec import Struct

from disambig.names import chinese, korean
from disambig.names.lexicon import CACHE_SIZE
from disambig.names.nicknames import GIVEN_NAMES
from disambig.names.spelling import loose
from disambig.names.surnames import Surname
from disambig.names.syllables import cuts

_SYLLABLE_SHAPE = re.compile(r"[^aeiou]{0,4}[aeiouy]{1,3}[hrw]?(?:ng|nn|ck|ll|[bgklmnpt])?")


class Given(Struct, frozen=True, gc=False):
    parts: tuple[str, ...]
    initials: str
    first: str
    """The whole first name, or its initial."""
    width: int
    """How many parts the first name takes."""
    sound: str
    """The first name, independent of its spelling; empty for an initial."""
    syllabic: bool = False
    apart: bool = False
    """Whether the syllables were written apart."""


NO_GIVEN = Given((), "", "", 0, "")


def read_given(words: tuple[str, ...], surname: Surname | None) -> Given:
    if surname:
        return _read(words, surname.korean, surname.chinese, surname.pinyin)
    return _read(words, False, False, False)


def hangul_given(hangul: str) -> Given:
    parts = tuple(map(korean.romanise, hangul))
    sound = "".join(map(korean.rough_sound, hangul))
    return Given(parts, "".join(part[0] for part in parts), "".join(parts), len(parts), sound, True)


def is_syllabic(words: tuple[str, ...], surname: Surname) -> bool:
    """Whether the words make one well-formed given name in the surname's language."""
    whole = "".join(words).replace("-", "")
    return bool(_cut(whole, surname.korean, surname.chinese, surname.pinyin))


@lru_cache(CACHE_SIZE)
def _read(words: tuple[str, ...], is_korean: bool, is_chinese: bool, is_pinyin: bool) -> Given:
    if not words:
        return NO_GIVEN
    parts = "-".join(words).split("-")
    first = parts[0]
    width, syllabic, apart = 1, False, False
    if is_korean or is_chinese:
        if apart := len(parts) > 1 and _are_one_name(first, parts[1], "-" in words[0], is_korean):
            first, width, syllabic = first + parts[1], 2, True
        elif len(first) > 1 and (cut := _cut(first, is_korean, is_chinese, is_pinyin)):
            parts[:1], width, syllabic = cut, len(cut), True
        if len(parts) > width:
            parts[width:] = [
                s for part in parts[width:] for s in _cut(part, is_korean, is_chinese, is_pinyin) or [part]
            ]
    sound = "" if len(first) == 1 else sound_of(first, is_korean) if syllabic else loose(first)
    return Given(tuple(parts), "".join([part[0] for part in parts]), first, width, sound, syllabic, apart)


def _are_one_name(a: str, b: str, hyphenated: bool, is_korean: bool) -> bool:
    if len(a) == 1 or len(b) == 1:
        # A lone vowel may be a syllable, as in Min A and I-Chen.
        known = korean.spellings() if is_korean else chinese.spellings()
        return len(a) != len(b) and (hyphenated or is_korean) and a in known and b in known
    if a in GIVEN_NAMES or b in GIVEN_NAMES:
        if hyphenated:
            return _is_syllable(a) or _is_syllable(b)
        return _is_syllable(a) and _is_syllable(b)
    return hyphenated or all(_is_syllable(part) or _SYLLABLE_SHAPE.fullmatch(part) for part in (a, b))


def _is_syllable(word: str) -> bool:
    return word in korean.spellings() or word in chinese.spellings()


@lru_cache(CACHE_SIZE)
def _cut(word: str, is_korean: bool, is_chinese: bool, is_pinyin: bool) -> tuple[str, ...]:
    """The likeliest syllables of a word, if it has any."""
    found = (
        (is_pinyin and cuts(word, chinese.pinyin()))
        or (is_korean and cuts(word, korean.spellings()))
        or (is_chinese and cuts(word, chinese.spellings()))
    )
    if not found or (len(found[0]) > 1 and word in GIVEN_NAMES):
        return ()
    return found[0]


@lru_cache(CACHE_SIZE)
def sound_of(first: str, is_korean: bool) -> str:
    """The same for all usual spellings of a Korean given name."""
    if is_korean and (found := cuts(first, known := korean.spellings())):
        return "".join([korean.rough_sound(known[spelling][0]) for spelling in found[0]])
    return first
