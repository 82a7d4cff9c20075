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


def is_nobody(found: list[str], has_comma: bool) -> bool:
    """Takes the lower-case words of an alphabetic name."""
    letters = "".join(found)
    if len(found) > _MOST_WORDS or (len(letters) == len(found) and not has_comma):
        return True
    # Na, N. and An On are people.
    if letters in _PLACEHOLDERS and (len(found) == 1 or not (has_comma or found[0] in EAST_ASIAN)):
        return True
    if _TELLING.isdisjoint(found):
        return False
    telling = [word for word in found if word in _TELLING]
    if len(telling) > 1 or telling[0] in _ORGANISATION:
        return True
    return telling[0] not in _HINTS and not _is_borne(telling[0], found, has_comma)


def is_native_nobody(characters: str) -> bool:
    """Takes Hangul or Han without spaces."""
    simple = characters if "가" <= characters[0] <= "힣" else chinese.simplify(characters)
    if len(simple) == 1 or simple in _NATIVE_PLACEHOLDERS:
        return True
    return len(simple) > _LONGEST_NATIVE_NAME and bool(_NATIVE_ORGANISATION.search(simple))


def _is_borne(word: str, found: list[str], has_comma: bool) -> bool:
    """Whether a word such as Team or Co is here part of a person's name."""
    others = [other for other in found if other != word]
    if len(word) == 2 and found[0] == word and has_comma:
        return True
    return bool(others) and _is_personal(others[0]) and _is_personal(others[-1])


def _is_personal(word: str) -> bool:
    return len(word) == 1 or word in GIVEN_NAMES or word in EAST_ASIAN
