"""Splits names written in Hangul or Han characters."""

from disambig.names import chinese, korean
from disambig.names.lexicon import words
from disambig.names.surnames import ROMANISED, STANDARD_HANGUL

_TITLES = words("native_title")
_LONGEST_KOREAN_NAME = 5
_USUAL_LENGTH = 3


def without_titles(found: list[str]) -> list[str]:
    """The last word of "김 민 역" is no title, since the rest would be too short a name."""
    if len(found) > 1 and found[-1] in _TITLES and len("".join(found[:-1])) + len(found[-1]) > _USUAL_LENGTH:
        return found[:-1]
    return found


def split_hangul(found: list[str]) -> tuple[str, str]:
    """The surname and the given name. A foreign name in Hangul has its surname last."""
    whole = "".join(_family_first(found))
    is_foreign = len(found) > 1 and not any(word in STANDARD_HANGUL for word in (found[0], found[-1]))
    if is_foreign and len(whole) > _USUAL_LENGTH:
        return found[-1], "".join(found[:-1])
    if len(whole) > 2 and whole[:2] in STANDARD_HANGUL:
        return whole[:2], whole[2:]
    if len(whole) > (_LONGEST_KOREAN_NAME if whole[0] in STANDARD_HANGUL else _USUAL_LENGTH) and len(found) == 1:
        return whole, ""
    return STANDARD_HANGUL.get(whole[0], whole[0]), whole[1:]


def split_han(found: list[str]) -> tuple[str, str]:
    """Longer names are mostly Japanese, with a surname of two characters."""
    whole = "".join(_family_first([chinese.simplify(word) for word in found]))
    is_compound = len(whole) > _USUAL_LENGTH or (len(whole) > 2 and whole[:2] in ROMANISED)
    return (whole[:2], whole[2:]) if is_compound else (whole[0], whole[1:])


def romanise_surname(surname: str) -> str:
    if surname in ROMANISED:
        return ROMANISED[surname]
    return "".join(korean.romanise(c) if "가" <= c <= "힣" else chinese.pronunciations(c)[0] for c in surname)


def _family_first(found: list[str]) -> list[str]:
    """Turns round a name such as "준혁 장"."""
    if len(found) == 2 and found[0] not in ROMANISED and found[1] in ROMANISED and len(found[0]) <= 2:
        return found[::-1]
    return found
