"""Finds profiles by a name in any spelling or script, or with a slip in it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from string import ascii_lowercase

import msgspec
from rapidfuzz.fuzz import token_sort_ratio
from sqlalchemy import Connection

from disambig.names import Agreement, Name, compare, link_tokens, parse_name
from harvester.profiles.terms import NAME_KEY, NAME_WORD, name_words
from harvester.store import searching
from harvester.store.searching import Candidate, Condition, also_having, candidates, having

_MOST_WORDS = 5
_SLIPS_IN_LENGTHS = range(3, 25)
_decode_spellings = msgspec.json.Decoder(list[str]).decode


def profiles_named(connection: Connection, text: str, conditions: Sequence[Condition]) -> list[int]:
    """The best-fitting names first, then the most works. What is no whole name is looked for as part of one."""
    name = parse_name(text)
    fits = _fitting(connection, name, conditions) if name and name.given else {}
    fits |= dict.fromkeys(candidates(connection, searching.called(text), *conditions), Agreement.SAME)
    found = sorted(fits, key=lambda profile: (-fits[profile], -profile.works, profile.id))
    if not found:
        found = _by_part(connection, text, conditions)
    elif name and name.full_key and max(fits.values()) == Agreement.INITIAL:
        # That J. Smith fits Jhon Smith must not hide John Smith.
        found += _with_slips(connection, text, conditions)
    return list(dict.fromkeys(profile.id for profile in found))


def name_fit(name: Name, spellings: Sequence[str]) -> Agreement:
    return max((compare(name, own) for own in _telling(spellings, name.script)), default=Agreement.INCOMPATIBLE)


def _telling(spellings: Sequence[str], script: str) -> list[Name]:
    """The spellings to judge by: that Bo Liu also signs B. Liu does not make him Bing Liu."""
    parsed = list(filter(None, map(parse_name, spellings)))
    same_script = [spelling for spelling in parsed if spelling.script == script != "latin"]
    return same_script or [spelling for spelling in parsed if spelling.full_key] or parsed


@lru_cache(maxsize=50_000)
def _stored_telling(spellings: str, script: str) -> list[Name]:
    return _telling(_decode_spellings(spellings), script)


def _fitting(connection: Connection, name: Name, conditions: Sequence[Condition]) -> dict[Candidate, Agreement]:
    keys = {name.key, *searching.keys_around(connection, name.key, link_tokens(name))}
    grades: dict[Name, Agreement] = {}
    fits: dict[Candidate, Agreement] = {}
    for profile in candidates(connection, having([NAME_KEY + key for key in keys]), *conditions):
        for spelling in _stored_telling(profile.spellings, name.script):
            if spelling not in grades:
                grades[spelling] = compare(name, spelling)
            if grades[spelling] > Agreement.DOUBTFUL:
                fits[profile] = max(grades[spelling], fits.get(profile, Agreement.DOUBTFUL))
    return fits


def _by_part(connection: Connection, part: str, conditions: Sequence[Condition]) -> list[Candidate]:
    """A surname in any spelling; or else words of a name, with a slip or none; or else any letters of one."""
    if len(part.split()) > 1:
        return _with_slips(connection, part, conditions)
    if (keys := _surname_keys(part)) and (bearers := candidates(connection, having(keys), *conditions)):
        return _largest_first(bearers)
    # In other scripts a word's letters are a surer sign than its likeness in ASCII.
    if (alike := _with_slips(connection, part, conditions)) and part.isascii():
        return alike
    return _with_letters(connection, part, conditions) or alike or _run_together(connection, part, conditions)


def _with_letters(connection: Connection, part: str, conditions: Sequence[Condition]) -> list[Candidate]:
    if not (words := name_words(part)):
        return []
    within = searching.having_within(NAME_WORD, words[0])
    return _largest_first(candidates(connection, within, searching.spelt_with(part), *conditions))


def _run_together(connection: Connection, word: str, conditions: Sequence[Condition]) -> list[Candidate]:
    """AdaQuill is Ada Quill."""
    apart = re.sub(r"(?<=[a-z.])(?=[A-Z])", " ", word)
    return _with_slips(connection, apart, conditions) if apart != word else []


def _surname_keys(part: str) -> list[str]:
    # With an initial or a Hangul syllable after it, a word is read as a surname.
    name = parse_name(f"{part}가" if "가" <= part[0] <= "힣" else f"{part}, A.")
    surname = name.key.partition(" ")[0] if name and len(name.given) == 1 else ""
    return [f"{NAME_KEY}{surname} {initial}" for initial in ascii_lowercase] if surname else []


def _with_slips(connection: Connection, text: str, conditions: Sequence[Condition]) -> list[Candidate]:
    """Those who have each word, or one that differs by a letter. The most alike come first."""
    words = sorted(name_words(text), key=len, reverse=True)[:_MOST_WORDS]
    variants = [{NAME_WORD + variant for variant in _one_slip_from(word)} for word in words]
    known = searching.known_terms(connection, set().union(*variants))
    needed = [known & own for own in variants]
    if not needed or not all(needed):
        return []
    found = candidates(connection, having(needed[0]), *map(also_having, needed[1:]), *conditions)
    return sorted(_largest_first(found), key=lambda profile: -_likeness(" ".join(words), profile.spellings))


def _one_slip_from(word: str) -> set[str]:
    if len(word) not in _SLIPS_IN_LENGTHS:
        return {word}
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    swapped = {head + tail[1::-1] + tail[2:] for head, tail in cuts}
    letters = ["", *ascii_lowercase]
    return swapped | {head + letter + rest for head, tail in cuts for rest in (tail, tail[1:]) for letter in letters}


@lru_cache(maxsize=1000)
def _likeness(words: str, spellings: str) -> float:
    return max(token_sort_ratio(words, " ".join(name_words(own))) for own in _decode_spellings(spellings))


def _largest_first(found: Sequence[Candidate]) -> list[Candidate]:
    return sorted(found, key=lambda profile: (-profile.works, profile.id))
