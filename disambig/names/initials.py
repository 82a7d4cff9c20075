"""Tells run-together initials, as in "Lee JH", from short names."""

import re

from disambig.names import chinese, korean
from disambig.names.lexicon import words
from disambig.names.nicknames import GIVEN_NAMES
from disambig.names.surnames import EAST_ASIAN
from disambig.names.syllables import cuts

LONGEST_RUN = 4
_UNSPEAKABLE = re.compile(r"[^aeiou-]{2}|[^aeiouy-]{3,4}")
_SHORT_GIVEN = words("short_given")
_SHORT_SURNAMES = words("short_surname") | words("vietnamese_surname") | words("particle")
_SELDOM_GIVEN = words("seldom_given")


def is_in_capitals(word: str, text: str) -> bool:
    """Whether the text sets the word off by capitals."""
    capitals = word.upper()
    return capitals in text and not text.isupper() and capitals in text.replace(",", " ").split()


def spread_given(given: list[str], surname: str, text: str) -> tuple[str, ...]:
    """The given words, with each initial a word of its own."""
    spread: list[str] = []
    for word in given:
        if 1 < len(word) <= LONGEST_RUN and _is_given_run(word, surname, text):
            spread += word
        else:
            spread.append(word)
    return tuple(spread)


def is_closing_run(word: str, opening: str, text: str) -> bool:
    """Whether the last word of a name without a comma is initials, as opposed to its surname."""
    if len(word) > LONGEST_RUN or "-" in word:
        return max(map(len, word.split("-"))) == 1
    if len(word) == 1:
        return True
    if word in EAST_ASIAN or word in _SHORT_SURNAMES:
        return len(word) == 2 and is_in_capitals(word, text) and not _may_be_given(opening)
    if len(word) == 2:
        return opening not in EAST_ASIAN or _is_given_run(word, opening, text)
    if _UNSPEAKABLE.fullmatch(word):
        return True
    return len(word) < LONGEST_RUN and is_in_capitals(word, text) and not _may_be_given(opening)


def _is_given_run(word: str, surname: str, text: str) -> bool:
    if "-" in word:
        return False
    if len(word) < LONGEST_RUN and is_in_capitals(word, text):
        return True
    if len(word) > 2:
        return bool(_UNSPEAKABLE.fullmatch(word))
    if word in _SHORT_GIVEN or word in _SHORT_SURNAMES:
        return False
    return bool(_UNSPEAKABLE.fullmatch(word)) or not (surname in EAST_ASIAN or word in chinese.pinyin())


def _may_be_given(word: str) -> bool:
    if word in _SELDOM_GIVEN:
        return False
    return word in GIVEN_NAMES or "-" in word or word in korean.spellings() or bool(cuts(word, chinese.pinyin()))
