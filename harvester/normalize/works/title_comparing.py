"""Tells how alike the titles of two records are."""

from enum import IntEnum

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from harvester.normalize.works.titles import NOTICES, PART_WORDS, Title, Titles
from harvester.normalize.works.words import FUNCTION_WORDS_BY_LANGUAGE

_SIMILAR_PERCENT = 80


class Likeness(IntEnum):
    UNLIKE = 0
    UNKNOWN = 1
    """One title is missing, or they are in different languages."""
    SIMILAR = 2
    CLOSE = 3
    """The same but for a subtitle, function words or one slip."""
    SAME = 4


def title_likeness(ours: Titles, theirs: Titles) -> Likeness:
    """That of the best pair. A generic title counts only where it is all that a record has."""
    grades = [_likeness(one, other) for one in _telling(ours) for other in _telling(theirs)]
    return max((grade for grade in grades if grade != Likeness.UNKNOWN), default=Likeness.UNKNOWN)


def name_different_parts(ours: Titles, theirs: Titles) -> bool:
    """Whether the titles carry different numbers, or one is a notice about the other."""
    their_first = {title.language: title for title in reversed(theirs)}
    our_first = {title.language: title for title in reversed(ours)}
    return any(
        _differ_in_part(our_first[language], their_first[language]) for language in our_first & their_first.keys()
    )


def have_other_subtitles(ours: Titles, theirs: Titles) -> bool:
    share_main = any(one.main and one.main == other.main for one in ours for other in theirs)
    return share_main and title_likeness(ours, theirs) < Likeness.CLOSE


def _telling(titles: Titles) -> Titles:
    return tuple(title for title in titles if not title.is_generic) or titles


def _differ_in_part(one: Title, other: Title) -> bool:
    if one.fingerprint == other.fingerprint:
        return False
    is_notice = any(a.notice and a.notice not in map(NOTICES.get, b.words) for a, b in ((one, other), (other, one)))
    is_answer = one.notice and other.notice and one.notice != other.notice
    return bool(is_notice or is_answer) or not (one.numbers <= other.numbers or other.numbers <= one.numbers)


def _likeness(one: Title, other: Title) -> Likeness:
    if one.fingerprint == other.fingerprint:
        return Likeness.SAME
    if _lacks_subtitle(one, other) or _lacks_subtitle(other, one) or _differ_by_a_slip(one, other):
        return Likeness.CLOSE
    if _are_similar(one, other):
        return Likeness.SIMILAR
    return Likeness.UNLIKE if one.language == other.language else Likeness.UNKNOWN


def _lacks_subtitle(short: Title, long: Title) -> bool:
    added_words = set(long.words) - set(short.words)
    names_a_part = short.numbers != long.numbers or added_words & PART_WORDS or added_words & NOTICES.keys()
    return short.fingerprint == long.main and not names_a_part


def _differ_by_a_slip(one: Title, other: Title) -> bool:
    ours, theirs = _content_words(one), _content_words(other)
    if len(ours) != len(theirs) or one.is_short or one.numbers != other.numbers:
        return False
    differences = [(a, b) for a, b in zip(ours, theirs, strict=True) if a != b]
    return len(differences) <= 1 and all(_is_slip(a, b) for a, b in differences)


def _is_slip(one: str, other: str) -> bool:
    # Near its start one letter changes a word's meaning: micro and macro, absorption and adsorption.
    return one.isascii() and min(len(one), len(other)) >= 5 and one[:4] == other[:4] and OSA.distance(one, other) == 1


def _content_words(title: Title) -> list[str]:
    return [word for word in title.words if len(word) == 1 or word not in FUNCTION_WORDS_BY_LANGUAGE["en"]]


def _are_similar(one: Title, other: Title) -> bool:
    return (
        one.fingerprint.startswith(other.fingerprint)
        or other.fingerprint.startswith(one.fingerprint)
        or fuzz.ratio(one.fingerprint, other.fingerprint) >= _SIMILAR_PERCENT
        or fuzz.token_set_ratio(" ".join(_content_words(one)), " ".join(_content_words(other))) >= _SIMILAR_PERCENT
    )
