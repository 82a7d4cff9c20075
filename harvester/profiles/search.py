"""Finds profiles by a name in any spelling or script."""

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
    if not found:
        found = [(Agreement.SAME, profile) for profile in queries.profiles_spelt_with(connection, text.strip())]
    found.sort(key=lambda item: (-item[0], -item[1].works, item[1].id))
    return [profile for _, profile in found[:limit]]


def _fit(name: Name, profile: ProfileSummary) -> Agreement:
    """Judged by the most telling spellings: that Bo Liu also signs B. Liu does not make him Bing Liu."""
    spellings = list(filter(None, map(parse_name, profile.spellings)))
    same_script = [spelling for spelling in spellings if spelling.script == name.script != "latin"]
    telling = same_script or [spelling for spelling in spellings if spelling.full_key] or spellings
    return max((compare(name, spelling) for spelling in telling), default=Agreement.INCOMPATIBLE)
