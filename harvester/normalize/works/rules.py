"""When two records are one work, and when they cannot be. docs/works.md gives the rules in words."""

from enum import IntEnum
from functools import lru_cache

from harvester.normalize.works.lineup import line_up
from harvester.normalize.works.title_comparing import (
    Likeness,
    have_other_subtitles,
    name_different_parts,
    title_likeness,
)
from harvester.normalize.works.traits import Traits
from harvester.normalize.works.venues import is_in_book, venues_agree
from harvester.normalize.works.words import script_of

# Unlike a DOI, these never stand for a whole volume, and outrank differing DOIs.
_ITEM_SCHEMES = ("kci", "patent_application", "pmid")
_YEARS_FROM_PREPRINT = range(-1, 9)
_FEWEST_ABSTRACT_WORDS = 8


class Overlap(IntEnum):
    """How much of the shorter author list is in the longer."""

    NONE = 0
    SOME = 1
    UNKNOWN = 2
    MOST = 3
    ALL = 4


def shared_schemes(one: Traits, other: Traits) -> list[str]:
    return [scheme for scheme, value in one.ids.items() if other.ids.get(scheme) == value]


def link_strength(one: Traits, other: Traits) -> tuple[int, ...]:
    """Orders the pairs that look like one work; empty for the rest."""
    if one.record.kind == "patent":
        return (True,)  # Their only key is the application number.
    shared = shared_schemes(one, other)
    if exclude_each_other(one, other):
        return ()
    likeness = title_likeness(one.titles, other.titles)
    if not (shared or _is_same_by_content(one, other, likeness)):
        return ()
    return (
        bool(shared),
        likeness,
        one.record.year == other.record.year,
        bool(venues_agree(one.record.venue, other.record.venue)),
        bool(_abstracts_agree(one, other)),
        one.record.date == other.record.date,
        _author_overlap(one, other),
    )


def exclude_each_other(one: Traits, other: Traits) -> bool:
    """Whether they are two works, whatever third record resembles both."""
    if one.record.kind == "patent":
        return False
    shared = shared_schemes(one, other)
    if any(scheme in _ITEM_SCHEMES for scheme in shared):
        return _share_nothing(one, other)
    differing = [
        scheme for scheme, value in one.exclusive_ids.items() if other.exclusive_ids.get(scheme, value) != value
    ]
    if "doi" in differing or (differing and not shared):
        return True
    if "arxiv" in shared:
        return _share_nothing(one, other)
    if name_different_parts(one.titles, other.titles):
        return True
    if shared:
        return not _is_same_under_one_doi(one, other, is_doubtful=bool(differing))
    return not (one.is_preprint or other.is_preprint) and have_other_subtitles(one.titles, other.titles)


def circumstances_agree(one: Traits, other: Traits) -> list[bool | None]:
    """Verdicts on the titles, years, venues and authors; None where there is nothing to compare."""
    likeness, overlap = title_likeness(one.titles, other.titles), _author_overlap(one, other)
    both_published = not (one.is_preprint or other.is_preprint)
    return [
        None if likeness == Likeness.UNKNOWN or not both_published else likeness >= Likeness.CLOSE,
        _years_agree(one, other),
        venues_agree(one.record.venue, other.record.venue) if both_published else None,
        None if overlap == Overlap.UNKNOWN else overlap >= Overlap.MOST,
    ]


def _share_nothing(one: Traits, other: Traits) -> bool:
    """A mistyped identifier."""
    return title_likeness(one.titles, other.titles) == Likeness.UNLIKE and _author_overlap(one, other) == Overlap.NONE


def _is_same_under_one_doi(one: Traits, other: Traits, is_doubtful: bool) -> bool:
    likeness = title_likeness(one.titles, other.titles)
    in_book = is_doubtful or is_in_book(one.record) or is_in_book(other.record)
    if likeness == Likeness.UNLIKE:
        was_retitled = not in_book and (one.is_preprint or other.is_preprint or _abstracts_agree(one, other))
        return bool(was_retitled) and _author_overlap(one, other) >= Overlap.MOST
    overlap = _author_overlap(one, other)
    if likeness >= Likeness.CLOSE:
        return overlap > Overlap.NONE or not (in_book or _is_vague(one) or _is_vague(other))
    if in_book:
        return likeness == Likeness.UNKNOWN and overlap >= Overlap.MOST
    return overlap > Overlap.NONE or _may_be_transcribed(one, other)


def _may_be_transcribed(one: Traits, other: Traits) -> bool:
    """Lists of one length with no script in common, such as Chinese names and their Hangul readings."""
    ours, theirs = ({name.script for each in side.signatures for name in each.names} for side in (one, other))
    return ours.isdisjoint(theirs) and len(one.signatures) == len(other.signatures)


def _is_same_by_content(one: Traits, other: Traits, likeness: Likeness) -> bool:
    has_preprint = one.is_preprint or other.is_preprint
    kinds = {one.record.kind, other.record.kind}
    if len(kinds) > 1 and not (has_preprint and kinds == {"paper", "report"}):
        return False
    if _years_agree(one, other) is False:
        return False
    if likeness < Likeness.CLOSE:
        return has_preprint and bool(_abstracts_agree(one, other)) and _author_overlap(one, other) >= Overlap.MOST
    if not has_preprint and _are_other_issues(one, other, likeness):
        return False
    overlap = _author_overlap(one, other)
    if _is_vague(one) or _is_vague(other):
        return overlap == Overlap.ALL
    if overlap == Overlap.UNKNOWN:
        return likeness == Likeness.SAME and one.record.year is not None and one.record.year == other.record.year
    return overlap >= Overlap.MOST


def _are_other_issues(one: Traits, other: Traits, likeness: Likeness) -> bool:
    """Whether two published records with one title appeared in different places or at different times."""
    ours, theirs = one.record, other.record
    if _abstracts_agree(one, other) is False or venues_agree(ours.venue, theirs.venue) is False:
        return True
    months_differ = min(len(ours.date), len(theirs.date)) > len("YYYY") and ours.date[:7] != theirs.date[:7]
    if ours.year != theirs.year and (_is_vague(one) or _is_vague(other)):
        return True
    if likeness < Likeness.SAME and ours.year and theirs.year and ours.year != theirs.year:
        return True  # A sequel often adds only a subtitle.
    return months_differ and not _may_be_online_first(one, other)


def _years_agree(one: Traits, other: Traits) -> bool | None:
    if one.record.year is None or other.record.year is None:
        return None
    gap = other.record.year - one.record.year
    if one.is_preprint or other.is_preprint:
        return (one.is_preprint and gap in _YEARS_FROM_PREPRINT) or (other.is_preprint and -gap in _YEARS_FROM_PREPRINT)
    return gap == 0 or (abs(gap) == 1 and _may_be_online_first(one, other))


def _may_be_online_first(one: Traits, other: Traits) -> bool:
    """Sites date an article by its online or its printed issue. A lone author's next column looks just the same."""
    if _may_recur(one, other):
        return False
    return len(one.signatures) > 1 or bool(one.ids) != bool(other.ids) or bool(_abstracts_agree(one, other))


def _may_recur(one: Traits, other: Traits) -> bool:
    return any(
        side.record.kind != "paper" or _is_vague(side) or any(title.is_recurring for title in side.titles)
        for side in (one, other)
    )


def _is_vague(traits: Traits) -> bool:
    return all(title.is_short or title.is_generic for title in traits.titles)


def _abstracts_agree(one: Traits, other: Traits) -> bool | None:
    """None also for a middling overlap, as between two versions."""
    fewest = min(len(one.abstract_words), len(other.abstract_words))
    if fewest < _FEWEST_ABSTRACT_WORDS or script_of(one.record.abstract) != script_of(other.record.abstract):
        return None
    share = len(one.abstract_words & other.abstract_words) / fewest
    return True if share >= 0.8 else False if share < 0.4 else None


@lru_cache(maxsize=16)  # Several rules ask about one pair, and a list may hold thousands.
def _author_overlap(one: Traits, other: Traits) -> Overlap:
    fewest = min(len(one.signatures), len(other.signatures))
    if not fewest:
        return Overlap.UNKNOWN
    paired = len(line_up(one.signatures, other.signatures))
    if paired == fewest:
        return Overlap.ALL
    return Overlap.MOST if 2 * paired > fewest else Overlap.SOME if paired else Overlap.NONE
