"""Han characters, pinyin, and the older spellings of Chinese syllables."""

from collections import defaultdict
from functools import cache
from itertools import product

from anyascii import anyascii

from disambig.names.lexicon import entries, rows
from disambig.names.syllables import Spellings

# Further readings of a character are archaic.
_READINGS_KEPT = 2


@cache
def _syllables() -> list[tuple[str, list[str], str]]:
    table = rows("chinese_syllables", 3)
    return [(initial.strip("-"), others.split(), final) for initial, others, ends in table for final in ends.split()]


@cache
def pinyin() -> Spellings:
    return {initial + final: (initial + final,) for initial, _, final in _syllables()}


@cache
def spellings() -> Spellings:
    """Pinyin, Wade-Giles and the spellings customary in Taiwan."""
    others = {sound: line.split() for sound, line in rows("chinese_spellings", 2)}
    found = defaultdict(tuple, pinyin())
    for initial, initials, final in _syllables():
        syllable = initial + final
        regular = map("".join, product([initial, *initials], [final, *others.get(f"-{final}", ())]))
        for spelling in {*regular, *others.get(syllable, ())} - {syllable}:
            found[spelling] += (syllable,)
    return dict(found)


@cache
def _simplified_forms() -> dict[int, str]:
    return {ord(pair[0]): pair[1] for pair in entries("han_variants")}


def simplify(text: str) -> str:
    return text.translate(_simplified_forms())


@cache
def older_forms(character: str) -> tuple[str, ...]:
    return tuple(chr(old) for old, new in _simplified_forms().items() if new == character)


def is_simplified(character: str) -> bool:
    return bool(character.encode("gb2312", "ignore"))


@cache
def pronunciations(character: str) -> tuple[str, ...]:
    """Pinyin without tones, commonest first. Kana come out in romaji."""
    import pypinyin  # takes a fifth of a second, which Latin names should not pay

    found = pypinyin.pinyin(character, style=pypinyin.Style.NORMAL, heteronym=True, errors="ignore")
    spelt = [sound for sound in (found[0] if found else [anyascii(character).lower()]) if sound.isascii()]
    return tuple(filter(str.isalpha, spelt))[:_READINGS_KEPT] or ("x",)
