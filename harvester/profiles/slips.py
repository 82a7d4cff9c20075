"""Finds profiles by a name with a slip in it: a letter wrong, missing, added or swapped."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from string import ascii_lowercase

from anyascii import anyascii
from rapidfuzz.fuzz import token_sort_ratio
from sqlalchemy import Connection

from harvester.profiles.terms import NAME_WORD, WHOLE_NAME, letters_of, name_words, romanised_words
from harvester.store import searching
from harvester.store.searching import Candidate, Condition, candidates, decode_spellings, having_each

_MOST_WORDS = 5
_SLIPS_IN_LENGTHS = range(3, 25)
# Also between the words of AdaQuill.
_WORD_BREAK = re.compile(r"[\s,]+|(?<=[a-z.])(?=[A-Z])")


def with_slips(connection: Connection, text: str, conditions: Sequence[Condition]) -> list[Candidate]:
    """Those whose whole name is a slip away; then those who have each word, or one that is a slip away."""
    words = sorted(name_words(text), key=len, reverse=True)[:_MOST_WORDS]
    whole = searching.candidates_by_term(connection, [WHOLE_NAME + name for name in _whole_names(text)], *conditions)
    groups = (whole, _by_words(connection, words, conditions))
    return [profile for group in groups for profile in _most_alike_first(group, " ".join(words))]


def _by_words(connection: Connection, words: list[str], conditions: Sequence[Condition]) -> list[Candidate]:
    variants = [{NAME_WORD + variant for variant in _one_slip_from(word)} for word in words]
    known = searching.known_terms(connection, set().union(*variants))
    needed = [known & own for own in variants]
    return candidates(connection, having_each(needed), *conditions) if needed and all(needed) else []


def _whole_names(text: str) -> set[str]:
    """Without spaces, so that a slip may be in a short word or between two. The surname may come first."""
    if romanised_words(text):
        return set()
    first, *rest = map(letters_of, _WORD_BREAK.split(anyascii(text)))
    if not (others := "".join(rest)):
        return {first}
    return _one_slip_from(first + others) | _one_slip_from(others + first)


def _one_slip_from(word: str) -> set[str]:
    if len(word) not in _SLIPS_IN_LENGTHS:
        return {word}
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    swapped = {head + tail[1::-1] + tail[2:] for head, tail in cuts}
    letters = ["", *ascii_lowercase]
    return swapped | {head + letter + rest for head, tail in cuts for rest in (tail, tail[1:]) for letter in letters}


def _most_alike_first(found: Iterable[Candidate], words: str) -> list[Candidate]:
    return sorted(found, key=lambda profile: (-_likeness(words, profile.spellings), -profile.works, profile.id))


@lru_cache(maxsize=1000)
def _likeness(words: str, spellings: str) -> float:
    forms = (words_of(own) for own in decode_spellings(spellings) for words_of in (name_words, romanised_words))
    return max(token_sort_ratio(words, " ".join(form)) for form in forms)
