"""Tells organisations, placeholders and junk from people."""

import re

from disambig.names import chinese
from disambig.names.lexicon import words
from disambig.names.nicknames import GIVEN_NAMES
from disambig.names.surnames import EAST_ASIAN

_ORGANISATION = words("organisation")
_MOSTLY_ORGANISATION = words("mostly_organisation")
_HINTS = words("organisation_hint")
_TELLING = _ORGANISATION | _MOSTLY_ORGANISATION | _HINTS
_PLACEHOLDERS = words("placeholder")
_NATIVE_ORGANISATION = re.compile("|".join(sorted(words("native_organisation"))))
_NATIVE_PLACEHOLDERS = words("native_placeholder")
_MOST_WORDS = 10
_LONGEST_NATIVE_NAME = 3


def is_nobody(pieces: list[list[str]]) -> bool:
    """Takes the lower-case words between the commas."""
    found = pieces[0] if len(pieces) == 1 else [word for piece in pieces for word in piece]
    if len(found) > _MOST_WORDS or _is_placeholder(found, len(pieces)):
        return True
    if _TELLING.isdisjoint(found):
        return False
    telling = [word for word in found if word in _TELLING]
    if len(telling) > 1 or telling[0] in _ORGANISATION:
        return True
    return telling[0] not in _HINTS and not _is_borne(telling[0], found, pieces)


def is_native_nobody(characters: str) -> bool:
    """Takes Hangul or Han without spaces."""
    simple = characters if "가" <= characters[0] <= "힣" else chinese.simplify(characters)
    if len(simple) == 1 or simple in _NATIVE_PLACEHOLDERS:
        return True
    return len(simple) > _LONGEST_NATIVE_NAME and bool(_NATIVE_ORGANISATION.search(simple))


def _is_placeholder(found: list[str], pieces: int) -> bool:
    # Na, N. and An On are people.
    return "".join(found) in _PLACEHOLDERS and (len(found) == 1 or (pieces == 1 and found[0] not in EAST_ASIAN))


def _is_borne(word: str, found: list[str], pieces: list[list[str]]) -> bool:
    """Whether a word such as Team or Co is here part of a person's name."""
    others = [other for other in found if other != word]
    if len(word) == 2 and len(found) == 2 and len(pieces) == 2:
        return True
    return bool(others) and _is_personal(others[0]) and _is_personal(others[-1])


def _is_personal(word: str) -> bool:
    return len(word) == 1 or word in GIVEN_NAMES or word in EAST_ASIAN
