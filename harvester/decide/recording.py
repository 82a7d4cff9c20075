"""Records a decision, unless it contradicts an earlier one. A refusal is an error, which rolls everything back."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from uuid import uuid4

from sqlalchemy import Connection

from harvester.errors import ContradictionError
from harvester.results import Decision, DecisionKind
from harvester.store.anchors import Anchor, hint_of, in_force_around, in_force_of
from harvester.store.authorships import Authorship, authorships_of_mentions
from harvester.store.decisions import add_decisions, decision_by_id, set_released
from harvester.store.moving import unsettle
from harvester.store.queries import PlacedMention
from harvester.store.runs import now
from harvester.store.verdicts import Verdicts

# These take mentions out of a profile, and so out of the earlier decisions in which they only stood for it.
_SEPARATING = ("split", "move", "reject")


class Signature(NamedTuple):
    who: str
    note: str

    def on(self, kind: DecisionKind, summary: str, value: str = "", target: int | None = None) -> Decision:
        return Decision(
            uid=uuid4().hex, kind=kind, summary=summary, value=value, target=target, made=now(), **self._asdict()
        )


def anchor_at(authorship: Authorship, tie: str = "", side: int = 0, part: int = 0) -> Anchor:
    record, position, _, mention = authorship
    author = record.authors[position]
    placed = (mention.profile_id, mention.id) if mention else (None, None)
    return Anchor(record.source, record.id, position, author.name, hint_of(record, position), tie, side, part, *placed)


def anchors_at(
    connection: Connection, mentions: Iterable[PlacedMention], tie: str = "", side: int = 0, part: int = 0
) -> list[Anchor]:
    """On every record of each mention's work, so that the decision outlasts any one of them."""
    found = authorships_of_mentions(connection, mentions).values()
    return [anchor_at(authorship, tie, side, part) for copies in found for authorship in copies]


def record(
    connection: Connection, decision: Decision, anchors: Sequence[Anchor], released: set[int] | None = None
) -> Decision:
    """`released` are the anchors that it sets aside, if another store has settled that."""
    mentions = mention_ids(anchors)
    earlier = in_force_around(connection, mentions, {anchor.tie for anchor in anchors})
    stored = add_decisions(connection, [(decision, anchors)])
    if released is None:
        released = _released(connection, earlier, decision, mention_ids(a for a in anchors if not a.part))
    set_released(connection, released, decision.id)
    earlier = [anchor for anchor in earlier if anchor.id not in released]
    verdicts = Verdicts.of(earlier)
    for anchor in stored:
        if anchor.mention_id and (conflict := verdicts.add(anchor.mention_id, anchor)):
            raise contradiction(connection, conflict.culprits(decision.id))
    unsettle(connection, mentions)
    return decision


def contradiction(connection: Connection, earlier_ids: Sequence[int]) -> ContradictionError:
    if not earlier_ids:
        return ContradictionError("this contradicts itself")
    advice = "undo that one first" if len(earlier_ids) == 1 else "undo one of them first"
    return ContradictionError(
        f"this contradicts {' together with '.join(told(connection, i) for i in earlier_ids)}; {advice}"
    )


def told(connection: Connection, decision_id: int) -> str:
    decision = decision_by_id(connection, decision_id)
    return f"decision {decision.id} ({decision.summary}; {decision.who}, {decision.made:%Y-%m-%d})"


def mention_ids(anchors: Iterable[Anchor]) -> set[int]:
    return {anchor.mention_id for anchor in anchors if anchor.mention_id}


def _released(connection: Connection, earlier: list[Anchor], decision: Decision, taken_out: set[int]) -> set[int]:
    """A profile is never released whole, or the decision would be about nothing."""
    if decision.kind not in _SEPARATING:
        return set()
    parts = defaultdict(list)
    touched = {anchor.decision_id for anchor in earlier if anchor.part and anchor.mention_id in taken_out}
    for anchor in in_force_of(connection, touched):
        # What was rejected from a profile stays apart from all its works, unless one is moved to it.
        if anchor.part and anchor.mention_id and (anchor.tie or decision.kind == "move"):
            parts[anchor.decision_id, anchor.part].append(anchor)
    remaining = (part for part in parts.values() if not mention_ids(part) <= taken_out)
    return {anchor.id for part in remaining for anchor in part if anchor.mention_id in taken_out}
