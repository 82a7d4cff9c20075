"""How long the paged histories are."""

from sqlalchemy import Connection, func
from sqlmodel import col, select

from harvester.store.decision_tables import AnchorRow, DecisionRow
from harvester.store.tables import MentionRow, RunRow


def count_runs(connection: Connection) -> int:
    return connection.scalar(select(func.count()).select_from(RunRow)) or 0


def count_decisions(connection: Connection, profile_id: int | None) -> int:
    """As many as `list_decisions` gives without a limit."""
    if profile_id is None:
        return connection.scalar(select(func.count()).select_from(DecisionRow)) or 0
    mentions = select(MentionRow.id).where(MentionRow.profile_id == profile_id)
    decisions = select(func.count(col(AnchorRow.decision_id).distinct()))
    return connection.scalar(decisions.where(col(AnchorRow.mention_id).in_(mentions))) or 0
