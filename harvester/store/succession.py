"""Carries profiles over from the mentions of former works to those of the work that replaces them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from disambig.blocking import names_of
from disambig.names import Name, compare, parse_name
from disambig.works import Work, WorkAuthor

# Beyond this many respelt names on one work, only those under one key are compared.
_MOST_COMPARED = 50


class FormerMention(NamedTuple):
    name: str
    name_key: str
    profile_id: int | None
    author: WorkAuthor | None = None
    """Given where the work has the name twice."""


class Succession(NamedTuple):
    profiles: dict[int, int | None]
    """By position on the new work."""
    heirs: dict[int, int | None]
    """Each profile that loses its mention here, and the profile that has the same author now, if any."""


def succeed(work: Work, former_works: Sequence[Sequence[FormerMention]]) -> Succession:
    """Where two former works have one author, the first gives the profile."""
    result = Succession({}, {})
    for mentions in former_works:
        position_of = _match(work, mentions)
        for index, (_, _, profile, _) in enumerate(mentions):
            if profile:
                heir = result.profiles.setdefault(position_of[index], profile) if index in position_of else None
                if heir != profile:
                    result.heirs[profile] = heir
    return result


def _match(work: Work, mentions: Sequence[FormerMention]) -> dict[int, int]:
    """From index in `mentions` to position: equal spellings first, then the best-fitting names."""
    free = {position: names for position, author in enumerate(work.authors) if (names := names_of(author))}
    spelt = defaultdict(list)
    for position in reversed(free):
        for spelling in {work.authors[position].name, *work.authors[position].other_names}:
            spelt[spelling].append(position)
    position_of = {}
    for index, mention in enumerate(mentions):
        if mention.author and (same := [at for at in free if _is_same(mention.author, work.authors[at])]):
            del free[same[0]]
            position_of[index] = same[0]
    for index, mention in enumerate(mentions):
        bearers = spelt[mention.name]
        while bearers and index not in position_of:
            if (position := bearers.pop()) in free:
                del free[position]
                position_of[index] = position
    left = {i: name for i, old in enumerate(mentions) if i not in position_of and (name := parse_name(old.name))}
    for _, index, position in sorted(_fits(left, free)):
        if index not in position_of and position in free:
            del free[position]
            position_of[index] = position
    return position_of


def _is_same(old: WorkAuthor, new: WorkAuthor) -> bool:
    if old.orcid and new.orcid:
        return old.orcid == new.orcid
    return (old.name, old.affiliations) == (new.name, new.affiliations)


def _fits(former: dict[int, Name], free: dict[int, list[Name]]) -> Iterator[tuple[int, int, int]]:
    """Sorts the best first."""
    by_key = defaultdict(list)
    for position, names in free.items():
        by_key[names[0].key].append(position)
    for index, name in former.items():
        for position in free if len(free) <= _MOST_COMPARED else by_key[name.key]:
            if grade := max(compare(name, other) for other in free[position]):
                yield -grade, index, position
