"""Puts a whole profile together from its works."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from sqlalchemy import Connection

from disambig.works import Mention
from harvester.normalize.normalizer import NormalizedWork
from harvester.profiles.summary import affiliation_periods, count_spellings
from harvester.results import MentionRef, Profile, ProfileWork, RecordRef
from harvester.store import queries
from harvester.store.anchors import confirmed_among
from harvester.store.authorships import mention_refs
from harvester.store.works import load_works


def load_profile(connection: Connection, profile_id: int) -> Profile:
    summary = queries.current_profile(connection, profile_id)
    rows = queries.mentions_of_profile(connection, summary.id)
    works = load_works(connection, [row.work_id for row in rows])
    records = queries.records_of_works(connection, works)
    mentions = [Mention(works[row.work_id], row.position) for row in rows]
    refs = mention_refs(connection, rows, records)
    confirmed = confirmed_among(connection, refs)
    listed = [_listed(row, works[row.work_id], records[row.work_id], refs[row.id], row.id in confirmed) for row in rows]
    coauthors = queries.coauthors_of(connection, summary.id)
    method, why = queries.choice_of_key(connection, rows[0].name_key) if rows else ("", "")
    return Profile(
        id=summary.id,
        name=summary.name,
        spellings=count_spellings(mentions),
        affiliations=affiliation_periods(mentions),
        identifiers=identifiers_of(mentions),
        coauthors=sorted(coauthors, key=lambda coauthor: (-coauthor.works, coauthor.name, coauthor.profile)),
        works=sorted(listed, key=lambda work: (work.kind, -(work.year or 0), work.title)),
        method=method,
        why=why,
        key=summary.key,
        hidden=not queries.is_listed(connection, summary.id),
    )


def _listed(
    row: queries.PlacedMention, work: NormalizedWork, records: list[RecordRef], mention: MentionRef, confirmed: bool
) -> ProfileWork:
    return ProfileWork(
        id=row.work_id,
        kind=work.kind,
        title=work.title,
        year=work.year,
        venue=work.venue,
        doi=work.doi,
        retracted=work.retracted,
        position=row.position,
        name=row.name,
        organizations=[organization.text for organization in work.organizations],
        confidence=1.0 if confirmed else row.confidence,
        confirmed=confirmed,
        mention=mention,
        records=records,
    )


def identifiers_of(mentions: Iterable[Mention]) -> dict[str, list[str]]:
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for mention in mentions:
        author = mention.author
        if author.orcid and sum(other.orcid == author.orcid for other in mention.work.authors) == 1:
            found["orcid"][author.orcid] += 1
        if author.email:
            found["email"][author.email] += 1
        for scheme, _, value in (site_id.partition(":") for site_id in author.ids):
            found[scheme][value] += 1
    return {scheme: [value for value, _ in counts.most_common()] for scheme, counts in sorted(found.items())}
