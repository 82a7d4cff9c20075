"""Hangul syllables, their customary spellings, and the Korean readings of Han characters."""

import unicodedata
from collections import defaultdict
from functools import cache
from itertools import product
from typing import NamedTuple

from disambig.names.lexicon import entries, rows
from disambig.names.syllables import Spellings

_FIRST_SYLLABLE = ord("가")
_HANJA_ROWS = range(0xCA, 0xFE)
_HANJA_CELLS = range(0xA1, 0xFF)


class _Letter(NamedTuple):
    sound: str
    usual: list[str]
    rare: list[str]


@cache
def _alphabet() -> dict[str, list[_Letter]]:
    places = defaultdict(list)
    for place, _, *cells in rows("korean_letters", 5):
        sound, usual, rare = ([spelling.strip("-") for spelling in cell.split()] for cell in cells)
        places[place].append(_Letter(sound[0], usual, rare))
    return places


def _letters(syllable: str) -> tuple[_Letter, _Letter, _Letter]:
    onsets, vowels, codas = _alphabet().values()
    rest, coda = divmod(ord(syllable) - _FIRST_SYLLABLE, len(codas))
    onset, vowel = divmod(rest, len(vowels))
    return onsets[onset], vowels[vowel], codas[coda]


@cache
def romanise(syllable: str) -> str:
    return "".join(letter.usual[0] for letter in _letters(syllable))


@cache
def rough_sound(syllable: str) -> str:
    """The same for syllables that share a usual spelling, as 정 and 중 share Jung."""
    return "".join(letter.sound for letter in _letters(syllable))


@cache
def spellings(rare: bool = False) -> Spellings:
    """The usual spellings of given-name syllables, or the rare ones too."""
    found: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for syllables, usual_extras, rare_extras in rows("korean_syllables", 3):
        extras = usual_extras.split() + rare * rare_extras.split()
        for syllable in syllables.split():
            regular = map("".join, product(*(letter.usual + rare * letter.rare for letter in _letters(syllable))))
            for spelling in {*regular, *extras}:
                found[spelling] += (syllable,)
    return dict(found)


@cache
def first_letters(rare: bool = False) -> dict[str, frozenset[str]]:
    """The initials that each syllable takes in those spellings."""
    letters = defaultdict(set)
    for spelling, syllables in (spellings(rare=True) if rare else spellings()).items():
        for syllable in syllables:
            letters[syllable].add(spelling[0])
    return {syllable: frozenset(found) for syllable, found in letters.items()}


@cache
def hanja_readings() -> dict[str, tuple[str, ...]]:
    """Walks the Hanja of KS X 1001, which stand in the order of their readings."""
    standard = bytes(byte for code in product(_HANJA_ROWS, _HANJA_CELLS) for byte in code).decode("euc_kr")
    upcoming = entries("hanja_readings")[::-1]
    readings: dict[str, tuple[str, ...]] = defaultdict(tuple)
    reading = ""
    for character in unicodedata.normalize("NFC", standard):
        if upcoming and upcoming[-1][1] == character:
            reading = upcoming.pop()[0]
        readings[character] += (reading,)
    return dict(readings)
