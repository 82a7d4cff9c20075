"""The cases of the review queue, and their two sides in the same terms, so that they can be compared."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from harvester.api import Harvester
from harvester.results import AffiliationPeriod, MentionRef, Profile, ProfileWork, Suspect, WorkDetails

MOST_WORKS_READ = 40
"""Of a group, for its co-authors and affiliations."""


class Side(NamedTuple):
    profile: Profile
    works: list[ProfileWork]
    institutions: list[str]
    coauthors: list[str]

    @property
    def venues(self) -> list[str]:
        return _commonest(work.venue for work in self.works)

    @property
    def first_year(self) -> int | None:
        return min((work.year for work in self.works if work.year), default=None)

    @property
    def last_year(self) -> int | None:
        return max((work.year for work in self.works if work.year), default=None)


def grouped(suspects: Sequence[Suspect]) -> list[list[Suspect]]:
    """Works that seem to be by the same other person are one case: singly, each would vouch for the next."""
    alike = Counter((each.person, each.group, each.why) for each in suspects)
    cases: dict[object, list[Suspect]] = defaultdict(list)
    for number, each in enumerate(suspects):
        key = each.person, each.group, each.why
        cases[key if alike[key] <= each.group else number].append(each)
    return list(cases.values())


def whole_side(profile: Profile) -> Side:
    works = sorted(profile.works, key=lambda work: -(work.year or 0))
    return Side(profile, works, _largest(profile.affiliations), _commonest(each.name for each in profile.coauthors))


def sides_of_doubt(store: Harvester, suspects: Sequence[Suspect]) -> tuple[Side, Side]:
    """The doubted works, and the profile without what it has only from them, which would seem to speak for them."""
    profile = store.profile(suspects[0].person)
    mentions = {MentionRef(each.record, each.position, each.source) for each in suspects}
    works = whole_side(profile).works
    doubted = [work for work in works if work.mention in mentions]
    read = [(work.position, store.work(work.id)) for work in doubted[:MOST_WORKS_READ]]
    on_doubted = Counter(author.profile for _, work in read for author in work.authors)
    rest = Side(
        profile,
        [work for work in works if work.mention not in mentions],
        _largest(period for period in profile.affiliations if not _may_come_from(period, read)),
        _commonest(each.name for each in profile.coauthors if each.works > on_doubted[each.profile]),
    )
    return _doubted_side(profile, doubted, read), rest


def _doubted_side(profile: Profile, doubted: list[ProfileWork], read: list[tuple[int, WorkDetails]]) -> Side:
    """Co-authors go by their profiles' names, as on the other side."""
    name_of: dict[int | None, str] = {coauthor.profile: coauthor.name for coauthor in profile.coauthors}
    others = (author for position, work in read for author in work.authors if author.position != position)
    places = (text for position, work in read for text in _affiliations(work, position) or work.organizations)
    return Side(profile, doubted, _commonest(places), _commonest(name_of.get(a.profile, a.name) for a in others))


def _may_come_from(period: AffiliationPeriod, read: list[tuple[int, WorkDetails]]) -> bool:
    """A period does not name its works, so their years and number have to tell."""
    years = [work.year for position, work in read if _affiliations(work, position)]
    return period.works <= len(years) and period.first_year in years and period.last_year in years


def _affiliations(work: WorkDetails, position: int) -> list[str]:
    return [text for author in work.authors if author.position == position for text in author.affiliations]


def _largest(periods: Iterable[AffiliationPeriod]) -> list[str]:
    return [period.institution for period in sorted(periods, key=lambda period: -period.works)]


def _commonest(texts: Iterable[str]) -> list[str]:
    return [text for text, _ in Counter(filter(None, texts)).most_common()]
