"""Describes one work."""

from sqlalchemy import Connection
from sqlmodel import col

from disambig.works import WorkAuthor
from harvester.errors import NotFoundError
from harvester.results import MentionRef, WorkAuthorDetails, WorkDetails
from harvester.store import queries
from harvester.store.authorships import records_on_work, refs_on_records
from harvester.store.bulk import LARGEST_ID
from harvester.store.tables import MentionRow
from harvester.store.works import load_works


def load_work(connection: Connection, work_id: int) -> WorkDetails:
    work = load_works(connection, [work_id]).get(work_id) if 0 < work_id <= LARGEST_ID else None
    if work is None:
        raise NotFoundError(f"there is no work {work_id}")
    rows = queries.mentions_on_works(connection, [work_id])
    _, refs = refs_on_records(connection, col(MentionRow.work_id) == work_id)
    listed = {p.id for p in queries.profiles_by_id(connection, {row.profile_id for row in rows if row.profile_id})}
    people = {row.position: (row.profile_id if row.profile_id in listed else None, refs[row.id]) for row in rows}
    return WorkDetails(
        id=work_id,
        kind=work.kind,
        title=work.title,
        other_titles=list(work.other_titles),
        abstract=work.abstract,
        keywords=list(work.keywords),
        venue=work.venue,
        year=work.year,
        date=work.date,
        doi=work.doi,
        identifiers=work.identifiers,
        url=work.url,
        retracted=work.retracted,
        organizations=[organization.text for organization in work.organizations],
        authors=[_author(author, at, *people.get(at, (None, None))) for at, author in enumerate(work.authors)],
        records=records_on_work(connection, work_id),
    )


def _author(author: WorkAuthor, position: int, profile: int | None, mention: MentionRef | None) -> WorkAuthorDetails:
    return WorkAuthorDetails(
        position=position,
        name=author.name,
        other_names=list(author.other_names),
        affiliations=[affiliation.text for affiliation in author.affiliations],
        orcid=author.orcid,
        is_organization=author.is_organization,
        profile=profile,
        mention=mention,
    )
