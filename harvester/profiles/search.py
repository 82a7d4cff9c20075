"""Finds profiles by a name in any spelling or script."""

from collections.abc import Iterable

from sqlalchemy import Connection

from disambig.names import Agreement, Name, compare, link_tokens, parse_name
from harvester.results import ProfileSummary
from harvester.store import queries


def find_profiles(connection: Connection, text: str, limit: int | None) -> list[ProfileSummary]:
    """The best-fitting names first, then the most works. What is no whole name is looked for as part of one."""
    if not text.strip():
        return queries.largest_profiles(connection, limit)
    found = []
    if (name := parse_name(text)) and name.given:
        candidates = queries.profiles_under(connection, [name.key], link_tokens(name))
        found = [(fit, profile) for profile in candidates if (fit := _fit(name, profile)) > Agreement.DOUBTFUL]
    called = {profile.id: profile for profile in queries.profiles_called(connection, text.strip())}
    found = [*((Agreement.SAME, p) for p in called.values()), *((fit, p) for fit, p in found if p.id not in called)]
    if not found:
        found = [(Agreement.SAME, profile) for profile in _by_part(connection, text.strip())]
    found.sort(key=lambda item: (-item[0], -item[1].works, item[1].id))
    return [profile for _, profile in found[:limit]]


def _by_part(connection: Connection, part: str) -> Iterable[ProfileSummary]:
    """A surname in any spelling, or else any letters of a name."""
    # With an initial or a Hangul syllable after it, a word is read as a surname.
    name = parse_name(f"{part}가" if "가" <= part[0] <= "힣" else f"{part}, A.")
    surname = name.key.partition(" ")[0] if name and len(name.given) == 1 else ""
    if surname and (bearers := queries.profiles_with_surname(connection, surname)):
        return bearers
    # SQLite knows the case of ASCII letters only.
    spelt = (queries.profiles_spelt_with(connection, form) for form in {part, part.title(), part.upper()})
    return {profile.id: profile for profiles in spelt for profile in profiles}.values()


def _fit(name: Name, profile: ProfileSummary) -> Agreement:
    """Judged by the most telling spellings: that Bo Liu also signs B. Liu does not make him Bing Liu."""
    spellings = list(filter(None, map(parse_name, profile.spellings)))
    same_script = [spelling for spelling in spellings if spelling.script == name.script != "latin"]
    telling = same_script or [spelling for spelling in spellings if spelling.full_key] or spellings
    return max((compare(name, spelling) for spelling in telling), default=Agreement.INCOMPATIBLE)
