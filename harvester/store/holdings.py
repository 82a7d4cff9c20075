"""All that one profile holds, in a number of queries that does not grow with it."""

from typing import NamedTuple

from sqlalchemy import Connection, exists, func
from sqlmodel import col, select

from harvester.normalize.normalizer import NormalizedWork
from harvester.results import Coauthor, MentionRef, RecordRef
from harvester.store.anchors import CONFIRMING
from harvester.store.authorships import refs_on_records
from harvester.store.decision_tables import AnchorRow
from harvester.store.queries import LISTED, PLACED, PlacedMention
from harvester.store.tables import MentionRow, ProfileRow, WorkRow
from harvester.store.works import decode_work


class Holding(NamedTuple):
    row: PlacedMention
    work: NormalizedWork
    records: list[RecordRef]
    ref: MentionRef
    confirmed: bool


def holdings_of(connection: Connection, profile_id: int) -> list[Holding]:
    own = col(MentionRow.profile_id) == profile_id
    is_confirmed = exists().where(col(AnchorRow.mention_id) == MentionRow.id, CONFIRMING)
    statement = PLACED.add_columns(col(WorkRow.data), is_confirmed).join(WorkRow, col(WorkRow.id) == MentionRow.work_id)
    rows = connection.execute(statement.where(own).order_by(col(MentionRow.id))).all()
    records, refs = refs_on_records(connection, own)
    return [
        Holding(row := PlacedMention(*fields), decode_work(data), records[row.id], refs[row.id], confirmed)
        for *fields, data, confirmed in rows
    ]


def coauthors_of(connection: Connection, profile_id: int) -> list[Coauthor]:
    works = select(MentionRow.work_id).where(MentionRow.profile_id == profile_id).correlate(None)
    statement = (
        select(ProfileRow.id, ProfileRow.display_name, ProfileRow.name, func.count())
        .join(MentionRow, col(MentionRow.profile_id) == ProfileRow.id)
        .where(col(MentionRow.work_id).in_(works), ProfileRow.id != profile_id, LISTED)
    )
    rows = connection.execute(statement.group_by(col(ProfileRow.id))).all()
    return [Coauthor(other, display_name or name, shared) for other, display_name, name, shared in rows]
