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
    return Anchor(record.source, record.id, position, author.name, hint_of(author), tie, side, part, *placed)


def anchors_at(
    connection: Connection, mentions: Iterable[PlacedMention], tie: str = "", side: int = 0, part: int = 0
) -> list[Anchor]:
    """On every record of each mention's work, so that the decision outlasts any one of them."""
    found = authorships_of_mentions(connection, mentions).values()
    return [anchor_at(authorship, tie, side, part) for copies in found for authorship in copies]


def record(connection: Connection, decision: Decision, anchors: Sequence[Anchor]) -> Decision:
    mentions = mention_ids(anchors)
    earlier = in_force_around(connection, mentions, {anchor.tie for anchor in anchors})
    stored = add_decisions(connection, [(decision, anchors)])
    if decision.kind in _SEPARATING:
        released = _released(connection, earlier, mention_ids(a for a in anchors if not a.part))
        set_released(connection, released, decision.id)
        earlier = [anchor for anchor in earlier if anchor.id not in released]
    verdicts = Verdicts.of(earlier)
    for anchor in stored:
        if anchor.mention_id and (conflict := verdicts.add(anchor.mention_id, anchor)):
            raise contradiction(connection, conflict.culprit(decision.id))
    unsettle(connection, mentions)
    return decision


def contradiction(connection: Connection, earlier_id: int) -> ContradictionError:
    if not earlier_id:
        return ContradictionError("this contradicts itself")
    earlier = decision_by_id(connection, earlier_id)
    told = f"{earlier.summary}; {earlier.who}, {earlier.made:%Y-%m-%d}"
    return ContradictionError(f"this contradicts decision {earlier.id} ({told}); undo that one first")


def mention_ids(anchors: Iterable[Anchor]) -> set[int]:
    return {anchor.mention_id for anchor in anchors if anchor.mention_id}


def _released(connection: Connection, earlier: list[Anchor], taken_out: set[int]) -> set[int]:
    """A profile is never released whole, or the decision would be about nothing."""
    parts = defaultdict(list)
    touched = {anchor.decision_id for anchor in earlier if anchor.part and anchor.mention_id in taken_out}
    for anchor in in_force_of(connection, touched):
        if anchor.part and anchor.mention_id:
            parts[anchor.decision_id, anchor.part].append(anchor)
    remaining = (part for part in parts.values() if not mention_ids(part) <= taken_out)
    return {anchor.id for part in remaining for anchor in part if anchor.mention_id in taken_out}
