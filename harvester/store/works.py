"""Works and their mentions."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Connection, delete
from sqlmodel import select

from disambig.blocking import links_of, name_of
from harvester.normalize.normalizer import NormalizedWork
from harvester.records import Record
from harvester.store.anchors import WHOLE_RECORD, anchors_on_records, attach, detach, locate
from harvester.store.blocks import add_links, touch_keys
from harvester.store.bulk import change_in, insert_rows, select_in, to_json, update_rows
from harvester.store.profiles import mark_stale, retire_if_empty
from harvester.store.state import new_ids
from harvester.store.succession import FormerMention, succeed
from harvester.store.tables import MentionRow, MentionState, RecordRow, WorkRow

decode_work = msgspec.json.Decoder(NormalizedWork).decode


class BuiltWork(NamedTuple):
    work: NormalizedWork
    positions: dict[int, list[int]]
    """By the row id of each of its records: where that record's authors stand on the work."""


def works_of_records(connection: Connection, row_ids: Iterable[int]) -> dict[int, int]:
    rows = select_in(connection, select(RecordRow.id, RecordRow.work_id), RecordRow.id, row_ids)
    return {row.id: row.work_id for row in rows if row.work_id}


def load_work_texts(connection: Connection, work_ids: Iterable[int]) -> dict[int, str]:
    return dict(select_in(connection, select(WorkRow.id, WorkRow.data), WorkRow.id, work_ids))


def load_works(connection: Connection, work_ids: Iterable[int]) -> dict[int, NormalizedWork]:
    return {work_id: decode_work(text) for work_id, text in load_work_texts(connection, work_ids).items()}


def replace_works(
    connection: Connection, built: Sequence[BuiltWork], work_of: Mapping[int, int], records: Mapping[int, Record]
) -> None:
    """Puts the works in place of those that their records belonged to, which `work_of` tells.

    A work keeps its id, and a mention its profile until the block is resolved again.
    """
    predecessors = [sorted({work_of[row_id] for row_id in item.positions if row_id in work_of}) for item in built]
    former = _remove_works(connection, {work_id for ids in predecessors for work_id in ids})
    work_ids = _assign_ids(connection, predecessors)
    insert_rows(connection, WorkRow, [{"id": i, "data": to_json(w)} for i, (w, _) in zip(work_ids, built, strict=True)])
    placed = {
        row_id: {"work_id": work_id, "positions": None if own == list(range(len(own))) else to_json(own)}
        for work_id, item in zip(work_ids, built, strict=True)
        for row_id, own in item.positions.items()
    }
    update_rows(connection, RecordRow.id, placed)

    mentions: list[dict[str, Any]] = []
    heirs: dict[int, int | None] = {}
    for work_id, (work, _), ids in zip(work_ids, built, predecessors, strict=True):
        succession = succeed(work, [former[old] for old in ids])
        mentions += _mention_rows(work_id, work, succession.profiles)
        heirs |= succession.heirs
    for mention, mention_id in zip(mentions, new_ids(connection, MentionRow, len(mentions)), strict=True):
        mention["id"] = mention_id
    insert_rows(connection, MentionRow, mentions)
    _fasten_anchors(connection, dict(zip(work_ids, built, strict=True)), mentions, records)
    retire_if_empty(connection, heirs)

    former_keys = {mention.name_key for of_work in former.values() for mention in of_work}
    touch_keys(connection, former_keys | {mention["name_key"] for mention in mentions})
    add_links(connection, {link for work, _ in built for author in work.authors for link in links_of(author)})


def drop_works_without_records(connection: Connection, work_ids: set[int]) -> None:
    held = select_in(connection, select(RecordRow.work_id), RecordRow.work_id, work_ids)
    former = _remove_works(connection, work_ids - {row.work_id for row in held})
    mentions = [mention for of_work in former.values() for mention in of_work]
    retire_if_empty(connection, {mention.profile_id: None for mention in mentions if mention.profile_id})
    touch_keys(connection, {mention.name_key for mention in mentions})


def _fasten_anchors(
    connection: Connection,
    built: Mapping[int, BuiltWork],
    mentions: list[dict[str, Any]],
    records: Mapping[int, Record],
) -> None:
    places = {records[row_id].key: (row_id, work_id) for work_id, item in built.items() for row_id in item.positions}
    if not (anchors := anchors_on_records(connection, places)):
        return
    mention_at = {(mention["work_id"], mention["position"]): mention["id"] for mention in mentions}
    found = {}
    for anchor in anchors:
        row_id, work_id = places[anchor.record]
        position = None if anchor.position == WHOLE_RECORD else locate(anchor, records[row_id])
        if position is not None and (mention := mention_at.get((work_id, built[work_id].positions[row_id][position]))):
            found[anchor.id] = mention
    attach(connection, found)


def _remove_works(connection: Connection, work_ids: set[int]) -> dict[int, list[FormerMention]]:
    columns = (getattr(MentionRow, name) for name in ("id", "work_id", "position", "name", "name_key", "profile_id"))
    rows = select_in(connection, select(*columns).order_by("id"), MentionRow.work_id, work_ids)
    bearers = Counter((row.work_id, row.name) for row in rows)
    with_namesakes = load_works(connection, {work_id for (work_id, _), count in bearers.items() if count > 1})
    former = defaultdict(list)
    for row in rows:
        author = with_namesakes[row.work_id].authors[row.position] if bearers[row.work_id, row.name] > 1 else None
        former[row.work_id].append(FormerMention(row.name, row.name_key, row.profile_id, author))
    mark_stale(connection, {row.profile_id for row in rows} - {None})
    detach(connection, [row.id for row in rows])
    change_in(connection, delete(MentionRow), MentionRow.work_id, work_ids)
    change_in(connection, delete(WorkRow), WorkRow.id, work_ids)
    return former


def _assign_ids(connection: Connection, predecessors: list[list[int]]) -> list[int]:
    """Each work takes the oldest id among its predecessors that is still free, or else a new one."""
    taken: set[int] = set()
    inherited = []
    for candidates in predecessors:
        inherited.append(next((work_id for work_id in candidates if work_id not in taken), 0))
        taken.add(inherited[-1])
    fresh = iter(new_ids(connection, WorkRow, inherited.count(0)))
    return [work_id or next(fresh) for work_id in inherited]


def _mention_rows(work_id: int, work: NormalizedWork, profiles: Mapping[int, int | None]) -> list[dict[str, object]]:
    return [
        {"work_id": work_id, "position": at, "name": author.name, "name_key": name.key}
        | {"profile_id": profiles.get(at), "state": MentionState.WAITING}
        for at, author in enumerate(work.authors)
        if (name := name_of(author))
    ]
