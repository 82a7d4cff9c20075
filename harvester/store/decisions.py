"""Reads and writes decisions and their anchors."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import asdict
from sqlalchemy import Connection, update
from sqlmodel import col, select

from harvester.errors import NotFoundError
from harvester.results import Decision
from harvester.store.anchors import ANCHORS, Anchor, link_ties
from harvester.store.bulk import LARGEST_ID, change_in, insert_rows, select_in, update_rows
from harvester.store.decision_tables import AnchorRow, DecisionRow
from harvester.store.state import get_state, new_ids, set_state
from harvester.store.tables import MentionRow

OWN_TIE = "*"
"""Stands for a tie among the anchors of one decision, whose id is not known yet."""


def add_decisions(connection: Connection, drafts: Sequence[tuple[Decision, Sequence[Anchor]]]) -> list[Anchor]:
    """Gives the decisions their ids. Returns the anchors as stored."""
    anchors = []
    for decision_id, (decision, own) in zip(new_ids(connection, DecisionRow, len(drafts)), drafts, strict=True):
        decision.id = decision_id
        ties = {OWN_TIE: f"decision {decision_id}"}
        anchors += [anchor._replace(decision_id=decision_id, tie=ties.get(anchor.tie, anchor.tie)) for anchor in own]
    anchors = [a._replace(id=i) for a, i in zip(anchors, new_ids(connection, AnchorRow, len(anchors)), strict=True)]
    live = {decision.id for decision, _ in drafts if not decision.undone}
    insert_rows(connection, DecisionRow, [asdict(decision) for decision, _ in drafts])
    insert_rows(connection, AnchorRow, [{**a._asdict(), "is_live": a.decision_id in live} for a in anchors])
    link_ties(connection, [anchor.id for anchor in anchors])
    return anchors


def retire_decision(connection: Connection, decision: Decision) -> None:
    undoing = {"undone": decision.undone, "undone_by": decision.undone_by, "undo_note": decision.undo_note}
    update_rows(connection, DecisionRow.id, {decision.id: undoing})
    change_in(connection, update(AnchorRow).values(is_live=False), AnchorRow.decision_id, [decision.id])


def set_released(connection: Connection, anchor_ids: Iterable[int], by: int | None) -> None:
    change_in(connection, update(AnchorRow).values(released_by=by), AnchorRow.id, anchor_ids)


def releases(connection: Connection) -> dict[int, list[Anchor]]:
    """By decision: the anchors of earlier ones that it has released."""
    found = defaultdict(list)
    released = ANCHORS.add_columns(col(AnchorRow.released_by)).where(col(AnchorRow.released_by) > 0)
    for *anchor, decision_id in connection.execute(released):
        found[decision_id].append(Anchor(*anchor))
    return found


def released_by_undone(connection: Connection) -> dict[int, list[Anchor]]:
    return {number: own for number, own in releases(connection).items() if decision_by_id(connection, number).undone}


def decision_ids(connection: Connection, uids: Iterable[str]) -> dict[str, int]:
    return dict(select_in(connection, select(DecisionRow.uid, DecisionRow.id), DecisionRow.uid, uids))


def decision_by_id(connection: Connection, decision_id: int) -> Decision:
    statement = select(DecisionRow).where(DecisionRow.id == decision_id)
    if not 0 < decision_id <= LARGEST_ID or not (row := connection.execute(statement).first()):
        raise NotFoundError(f"there is no decision {decision_id}; `history` lists them")
    return Decision(**row._mapping)


def list_decisions(
    connection: Connection, profile_id: int | None = None, limit: int | None = None, offset: int = 0
) -> list[Decision]:
    """The newest first. With a profile, those on its mentions."""
    statement = select(DecisionRow).order_by(col(DecisionRow.id).desc()).limit(limit).offset(offset)
    if profile_id is not None:
        mentions = select(MentionRow.id).where(MentionRow.profile_id == profile_id)
        on_them = select(AnchorRow.decision_id).where(col(AnchorRow.mention_id).in_(mentions))
        statement = statement.where(col(DecisionRow.id).in_(on_them))
    return [Decision(**row._mapping) for row in connection.execute(statement)]


def live_decisions(connection: Connection, *kinds: str) -> list[Decision]:
    statement = select(DecisionRow).where(col(DecisionRow.kind).in_(kinds), col(DecisionRow.undone).is_(None))
    return [Decision(**row._mapping) for row in connection.execute(statement.order_by(col(DecisionRow.id)))]


def anchors_of(connection: Connection, decision_ids: Iterable[int]) -> list[Anchor]:
    rows = select_in(connection, ANCHORS.order_by(col(AnchorRow.id)), AnchorRow.decision_id, decision_ids)
    return list(map(Anchor._make, rows))


def last_change(connection: Connection) -> int:
    """Each transaction that decides or undoes is a change. They count from 1."""
    return int(get_state(connection, "last change") or 0)


def add_change(connection: Connection, decision_ids: Iterable[int]) -> int:
    number = last_change(connection) + 1
    set_state(connection, "last change", str(number))
    set_state(connection, f"change {number}", " ".join(map(str, decision_ids)))
    return number


def decisions_of_change(connection: Connection, number: int) -> list[int]:
    return [int(word) for word in (get_state(connection, f"change {number}") or "").split()]
