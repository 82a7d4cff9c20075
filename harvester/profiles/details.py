"""Puts a whole profile together from its works."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from sqlalchemy import Connection

from disambig.works import Mention
from harvester.profiles.summary import affiliation_periods, count_spellings
from harvester.results import Profile, ProfileWork
from harvester.store import queries
from harvester.store.holdings import Holding, coauthors_of, holdings_of


def load_profile(connection: Connection, profile_id: int) -> Profile:
    summary = queries.current_profile(connection, profile_id)
    holdings = holdings_of(connection, summary.id)
    mentions = [Mention(holding.work, holding.row.position) for holding in holdings]
    coauthors = coauthors_of(connection, summary.id)
    method, why = queries.choice_of_key(connection, holdings[0].row.name_key) if holdings else ("", "")
    return Profile(
        id=summary.id,
        name=summary.name,
        spellings=count_spellings(mentions),
        affiliations=affiliation_periods(mentions),
        identifiers=identifiers_of(mentions),
        coauthors=sorted(coauthors, key=lambda coauthor: (-coauthor.works, coauthor.name, coauthor.profile)),
        works=sorted(map(_listed, holdings), key=lambda work: (work.kind, -(work.year or 0), work.title)),
        method=method,
        why=why,
        key=summary.key,
        hidden=not queries.is_listed(connection, summary.id),
    )


def _listed(holding: Holding) -> ProfileWork:
    row, work, records, mention, confirmed = holding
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
