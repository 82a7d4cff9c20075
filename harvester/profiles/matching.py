"""Ranks the profiles that a row of a staff list may stand for, and says whether one is beyond doubt."""

from typing import NamedTuple

from msgspec.structs import replace

from disambig.names import Agreement, parse_name
from harvester.profiles.naming import name_fit
from harvester.reader import Reader
from harvester.results import ProfileSummary, Search

# Scores are ranks, not probabilities: the name gives up to 60, and the other fields the rest.
_NAME_SCORE, _OTHER_SCORE = 60, 40


class Match(NamedTuple):
    profile: ProfileSummary
    score: int
    """From 0 to 100."""
    is_certain: bool


def match_profiles(store: Reader, search: Search, limit: int) -> list[Match]:
    """Those who fit all that is given, then those who fit the name alone: a list may know more than the store."""
    if search == Search():
        return []
    found = store.search(search, limit=max(limit, 2)).profiles
    has_more = search != Search(search.name)
    if search.orcid and search.name and not found:
        return _by_orcid_alone(store, search, limit)
    matches = [
        Match(profile, _name_score(search, profile) + _OTHER_SCORE * has_more, _is_certain(search, profile, found))
        for profile in found
    ]
    if has_more and search.name and len(matches) < limit:
        others = [other for other in store.authors(search.name, limit=limit) if other not in found]
        matches += [Match(other, _name_score(search, other), False) for other in others]
    return matches[:limit]


def _by_orcid_alone(store: Reader, search: Search, limit: int) -> list[Match]:
    """The ORCID's holder does not fit the rest, or the store does not know the ORCID. Either calls for a look."""
    holders = store.search(Search(orcid=search.orcid), limit=limit).profiles
    matches = [Match(holder, _name_score(search, holder) + _OTHER_SCORE, False) for holder in holders]
    others = match_profiles(store, replace(search, orcid=""), limit)
    matches += [other._replace(is_certain=False) for other in others if other.profile not in holders]
    return sorted(matches, key=lambda match: -match.score)[:limit]


def _is_certain(search: Search, profile: ProfileSummary, found: list[ProfileSummary]) -> bool:
    """The user's own key; or the only one who fits at all, by an ORCID or by the full name."""
    if profile.key and profile.key == search.name:
        return True
    return len(found) == 1 and (bool(search.orcid) or _fit(search, profile) >= Agreement.FIRST_NAME)


def _name_score(search: Search, profile: ProfileSummary) -> int:
    return _NAME_SCORE * _fit(search, profile) // Agreement.SAME


def _fit(search: Search, profile: ProfileSummary) -> Agreement:
    if (profile.key and profile.key == search.name) or (search.orcid and not search.name):
        return Agreement.SAME
    name = parse_name(search.name)
    fit = name_fit(name, [profile.name, *profile.spellings]) if name and name.given else Agreement.DOUBTFUL
    return max(fit, Agreement.DOUBTFUL)
