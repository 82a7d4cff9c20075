"""Puts users' display names and hidings on the profiles that their ids lead to now."""

from sqlalchemy import Connection, update
from sqlmodel import col, select

from harvester.store.bulk import update_rows
from harvester.store.decision_tables import DecisionRow
from harvester.store.profiles import heir_of
from harvester.store.tables import ProfileRow

_LABELS = select(DecisionRow.kind, DecisionRow.target, DecisionRow.value).where(
    col(DecisionRow.kind).in_(["rename", "hide"]), col(DecisionRow.undone).is_(None)
)


def apply_labels(connection: Connection, *, afresh: bool = False) -> None:
    """`afresh` also takes off those that no longer hold, as after an undo."""
    if afresh:
        labelled = (col(ProfileRow.display_name) != "") | col(ProfileRow.hidden)
        connection.execute(update(ProfileRow).where(labelled).values(display_name="", hidden=False))
    labels: dict[int, dict[str, object]] = {}
    for kind, target, value in connection.execute(_LABELS.order_by(col(DecisionRow.id))).all():
        if target:
            own = labels.setdefault(heir_of(connection, target), {"display_name": "", "hidden": False})
            own |= {"hidden": True} if kind == "hide" else {"display_name": value}
    update_rows(connection, ProfileRow.id, labels)
