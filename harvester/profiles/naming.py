"""Finds profiles by a name in any spelling or script, or by a part of it."""

from collections.abc import Sequence
from functools import lru_cache
from string import ascii_lowercase
from unicodedata import east_asian_width

from sqlalchemy import Connection

from disambig.names import Agreement, Name, compare, link_tokens, parse_name
from disambig.names.signatures import sought_signatures
from harvester.profiles.slips import with_slips
from harvester.profiles.terms import NAME_KEY, NAME_WORD, name_words, signature_terms
from harvester.store import searching
from harvester.store.searching import Candidate, Condition, candidates, decode_spellings, having


def profiles_named(connection: Connection, text: str, conditions: Sequence[Condition]) -> list[int]:
    """The best-fitting names first, then the most works. What is no whole name is looked for as part of one."""
    name = parse_name(text)
    fits = _fitting(connection, name, conditions) if name and name.given else {}
    fits |= dict.fromkeys(candidates(connection, searching.called(text), *conditions), Agreement.SAME)
    found = sorted(fits, key=lambda profile: (-fits[profile], -profile.works, profile.id))
    if not found:
        found = _by_part(connection, text, conditions)
    elif name and _is_written_out(name) and max(fits.values()) < Agreement.FIRST_NAME:
        # That J. Smith fits Jhon Smith must not hide John Smith.
        found += with_slips(connection, text, conditions)
    return list(dict.fromkeys(profile.id for profile in found))


def _is_written_out(name: Name) -> bool:
    """Prk is read as three initials, but may be Park."""
    return bool(name.full_key) or (len(name.initials) > 1 and name.initials.title() in name.text.split())


def name_fit(name: Name, spellings: Sequence[str]) -> Agreement:
    return max((compare(name, own) for own in _telling(spellings, name.script)), default=Agreement.INCOMPATIBLE)


def _telling(spellings: Sequence[str], script: str) -> list[Name]:
    """The spellings to judge by: that Bo Liu also signs B. Liu does not make him Bing Liu."""
    parsed = list(filter(None, map(parse_name, spellings)))
    same_script = [spelling for spelling in parsed if spelling.script == script != "latin"]
    return same_script or [spelling for spelling in parsed if spelling.full_key] or parsed


@lru_cache(maxsize=50_000)
def _stored_telling(spellings: str, script: str) -> list[Name]:
    return _telling(decode_spellings(spellings), script)


def _fitting(connection: Connection, name: Name, conditions: Sequence[Condition]) -> dict[Candidate, Agreement]:
    grades: dict[Name, Agreement] = {}
    fits: dict[Candidate, Agreement] = {}
    for profile in searching.candidates_by_term(connection, _leading_terms(connection, name), *conditions):
        for spelling in _stored_telling(profile.spellings, name.script):
            if spelling not in grades:
                grades[spelling] = compare(name, spelling)
            if grades[spelling] > Agreement.DOUBTFUL:
                fits[profile] = max(grades[spelling], fits.get(profile, Agreement.DOUBTFUL))
    return fits


def _leading_terms(connection: Connection, name: Name) -> list[str]:
    """Of the thousands under Lee, J. and its linked keys, only a few dozen may be Jeong-Ho."""
    keys = {name.key, *searching.keys_around(connection, name.key, link_tokens(name))}
    if (signatures := sought_signatures(name)) is None:
        return [NAME_KEY + key for key in keys]
    return [term for key in keys for term in signature_terms(key, signatures)]


def _by_part(connection: Connection, part: str, conditions: Sequence[Condition]) -> list[Candidate]:
    """A surname in any spelling, or a word of a name; or else words with a slip; or else any letters of a name."""
    if len(part.split()) > 1:
        return with_slips(connection, part, conditions)
    words = [] if east_asian_width(part[0]) == "W" else name_words(part)  # 빙 is not every Bing.
    terms = _surname_keys(part) + ([NAME_WORD + words[0]] if len(words) == 1 else [])
    if terms and (bearers := candidates(connection, having(terms), *conditions)):
        return _largest_first(bearers)
    # In other scripts a word's letters are a surer sign than its likeness in ASCII.
    if (alike := with_slips(connection, part, conditions)) and part.isascii():
        return alike
    return _with_letters(connection, part, conditions) or alike


def _with_letters(connection: Connection, part: str, conditions: Sequence[Condition]) -> list[Candidate]:
    if not (words := name_words(part)):
        return []
    within = searching.having_within(NAME_WORD, words[0])
    return _largest_first(candidates(connection, within, searching.spelt_with(part), *conditions))


def _surname_keys(part: str) -> list[str]:
    # With an initial or a Hangul syllable after it, a word is read as a surname.
    name = parse_name(f"{part}가" if "가" <= part[0] <= "힣" else f"{part}, A.")
    surname = name.key.partition(" ")[0] if name and len(name.given) == 1 else ""
    return [f"{NAME_KEY}{surname} {initial}" for initial in ascii_lowercase] if surname else []


def _largest_first(found: Sequence[Candidate]) -> list[Candidate]:
    return sorted(found, key=lambda profile: (-profile.works, profile.id))
