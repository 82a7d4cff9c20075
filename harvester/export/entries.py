"""Streams the selected works and profiles, a batch at a time."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from disambig.works import Mention
from harvester.export.selection import SelectedWork, Selector
from harvester.normalize.normalizer import NormalizedWork, Normalizer
from harvester.profiles.details import identifiers_of
from harvester.profiles.summary import affiliation_periods
from harvester.results import AuthorEntry, ProfileSummary, RecordRef, Selection, WorkEntry, WorkEntryAuthor
from harvester.store import queries, scans
from harvester.store.bulk import chunks

BATCH = 500


def work_entries(connection: Connection, selection: Selection, normalizer: Normalizer) -> Iterator[WorkEntry]:
    selector = Selector(connection, selection, normalizer)
    ids = scans.works_of_profiles(connection, [selector.author.id]) if selector.author else scans.work_ids(connection)
    for batch in chunks(ids, BATCH):
        selected = list(selector.select(batch))
        records = queries.records_of_works(connection, [item.id for item in selected])
        yield from (_work_entry(item, records[item.id]) for item in selected)


def author_entries(connection: Connection, selection: Selection, normalizer: Normalizer) -> Iterator[AuthorEntry]:
    selector = Selector(connection, selection, normalizer)
    for ids in chunks([selector.author.id] if selector.author else scans.profile_ids(connection), BATCH):
        found: dict[int, list[tuple[NormalizedWork, int]]] = defaultdict(list)
        for item in selector.select(scans.works_of_profiles(connection, ids)):
            for position in item.selected:
                found[item.people[position]].append((item.work, position))
        profiles = queries.profiles_by_id(connection, found.keys() & ids)
        yield from (_author_entry(profile, found[profile.id]) for profile in sorted(profiles, key=lambda p: p.id))


def _author_entry(profile: ProfileSummary, places: Sequence[tuple[NormalizedWork, int]]) -> AuthorEntry:
    mentions = [Mention(*place) for place in places]
    kinds = Counter(work.kind for work, _ in places)
    years = [work.year for work, _ in places if work.year]
    return AuthorEntry(
        person=profile.id,
        key=profile.key,
        name=profile.name,
        spellings=profile.spellings,
        institution=profile.institution,
        affiliations=[period.institution for period in affiliation_periods(mentions)],
        orcid=identifiers_of(mentions).get("orcid", [""])[0],
        works=len(places),
        papers=kinds["paper"],
        patents=kinds["patent"],
        reports=kinds["report"],
        projects=kinds["project"],
        retracted=sum(work.retracted for work, _ in places),
        first_year=min(years, default=None),
        last_year=max(years, default=None),
    )


def _work_entry(item: SelectedWork, records: list[RecordRef]) -> WorkEntry:
    work = item.work
    authors = [
        WorkEntryAuthor(a.name, item.people.get(at), a.orcid, [own.text for own in a.affiliations], a.is_organization)
        for at, a in enumerate(work.authors)
    ]
    return WorkEntry(
        work=item.id,
        kind=work.kind,
        title=work.title,
        other_titles=list(work.other_titles),
        authors=authors,
        organizations=[organization.text for organization in work.organizations],
        venue=work.venue,
        year=work.year,
        date=work.date,
        doi=work.doi,
        identifiers=work.identifiers,
        url=work.url,
        retracted=work.retracted,
        keywords=list(work.keywords),
        abstract=work.abstract,
        records=records,
    )
