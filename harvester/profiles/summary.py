"""What a person's mentions say of them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from disambig.names import parse_name
from disambig.works import Mention
from harvester.profiles.terms import terms_of
from harvester.profiles.topics import topics_of
from harvester.results import AffiliationPeriod
from harvester.store.profiles import IndexedSummary


def summarise(mentions: Sequence[Mention]) -> IndexedSummary:
    spellings = count_spellings(mentions)
    years = [mention.work.year for mention in mentions if mention.work.year]
    periods = affiliation_periods(mentions)
    latest = max(periods, key=lambda period: (period.last_year or 0, period.works), default=None)
    works = {mention.work.key: mention.work for mention in mentions}.values()
    topics = topics_of(works)
    return IndexedSummary(
        name=max(spellings, key=_is_presentable),
        spellings=list(spellings),
        institution=latest.institution if latest else "",
        works=len(works),
        key=max((claim.key for mention in mentions if (claim := mention.author.claim)), default=""),
        first_year=min(years, default=None),
        last_year=max(years, default=None),
        topics=topics.telling,
        kinds=dict(Counter(work.kind for work in works)),
        terms=terms_of(mentions, spellings, topics.stems),
    )


def count_spellings(mentions: Sequence[Mention]) -> dict[str, int]:
    """The commonest first."""
    counts = Counter(name for mention in mentions for name in (mention.author.name, *mention.author.other_names))
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def affiliation_periods(mentions: Sequence[Mention]) -> list[AffiliationPeriod]:
    """In order of time. Organisations given for a whole work are not the person's own, and are left out."""
    seen: dict[str, list[tuple[str, str, int | None]]] = defaultdict(list)
    for mention in mentions:
        for key, (name, institution_id) in dict(_institutions(mention)).items():
            seen[key].append((name, institution_id, mention.work.year))
    periods = []
    for sightings in seen.values():
        years = [year for _, _, year in sightings if year]
        name, institution_id, _ = min(sightings, key=lambda sighting: (len(sighting[0]), sighting[0]))
        first, last = min(years, default=None), max(years, default=None)
        periods.append(AffiliationPeriod(name, institution_id, first, last, len(sightings)))
    return sorted(periods, key=lambda period: (period.first_year or 0, period.last_year or 0, period.institution))


def _institutions(mention: Mention) -> Iterator[tuple[str, tuple[str, str]]]:
    for affiliation in mention.author.affiliations:
        for institution in affiliation.institutions:
            yield institution.id, (institution.name, institution.id)
        if not affiliation.institutions:
            yield affiliation.cleaned or affiliation.text, (affiliation.text, "")


def _is_presentable(spelling: str) -> tuple[bool, bool]:
    """A full name goes before initials, and ordinary case before all capitals or none."""
    name = parse_name(spelling)
    return bool(name and name.full_key), not (spelling.isupper() or spelling.islower())
