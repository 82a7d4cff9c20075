"""Retires a decision, and what followed from it."""

import logging

from sqlalchemy import Connection

from harvester.collect.intake import Intake
from harvester.decide.putting_back import put_back
from harvester.decide.recording import Signature, mention_ids, told
from harvester.decide.works import void_runs
from harvester.errors import UsageError
from harvester.results import Decision
from harvester.store.anchors import Anchor, anchors_on_records, in_force_around, in_force_of, link_ties, tie_token
from harvester.store.blocks import mark_reversed, remove_links
from harvester.store.decisions import decision_by_id, released_by_undone, retire_decision, set_released
from harvester.store.labels import apply_labels
from harvester.store.moving import unsettle
from harvester.store.runs import now
from harvester.store.verdicts import Verdicts

_LABELS = ("rename", "hide")
# These can join profiles that they do not name.
_FAR_REACHING = ("take-back", "same-work", "confirm")
log = logging.getLogger(__name__)


def undo(connection: Connection, signature: Signature, intake: Intake, decision_id: int) -> Decision:
    decision = decision_by_id(connection, decision_id)
    if decision.undone:
        raise UsageError(f"decision {decision.id} was undone already, by {decision.undone_by}")
    anchors = in_force_of(connection, [decision.id])
    decision.undone, decision.undone_by, decision.undo_note = now(), signature.who, signature.note
    retire_decision(connection, decision)
    undone = [decision]
    if decision.kind == "take-back" and decision.target:
        intake.restore(connection, decision.target, void_runs(connection))
    elif decision.kind in _LABELS:
        apply_labels(connection, afresh=True)
    else:
        _unlink(connection, {anchor.tie for anchor in anchors} - {""})
        _take_up_released(connection)
        held = put_back(connection, decision)
        undone += _overtaken_by(connection, decision, anchors)
        for earlier in undone[1:]:
            put_back(connection, earlier)
        _warn_of_holders(connection, decision, held)
        unsettle(connection, mention_ids(anchors))
        intake.rejoin(connection, {anchor.record for anchor in anchors})
        apply_labels(connection, afresh=True)
    if any(each.kind in _FAR_REACHING for each in undone):
        mark_reversed(connection)
    return decision


def _unlink(connection: Connection, ties: set[str]) -> None:
    """Another decision may give the same key."""
    remove_links(connection, map(tie_token, ties))
    link_ties(connection, [anchor.id for anchor in in_force_around(connection, (), ties)])


def _take_up_released(connection: Connection) -> None:
    """Earlier decisions hold again for what undone ones took out of them, unless that would break a live one."""
    for decision_id, anchors in released_by_undone(connection).items():
        set_released(connection, [anchor.id for anchor in anchors], None)
        if Verdicts.of(in_force_around(connection, mention_ids(anchors))).conflicts:
            set_released(connection, [anchor.id for anchor in anchors], decision_id)
        else:
            unsettle(connection, mention_ids(anchors))


def _overtaken_by(connection: Connection, decision: Decision, anchors: list[Anchor]) -> list[Decision]:
    """Earlier decisions that were undone while this one stood, which may have kept up their effect. Newest first."""
    nearby = {anchor.decision_id for anchor in anchors_on_records(connection, {anchor.record for anchor in anchors})}
    earlier = (decision_by_id(connection, number) for number in sorted(nearby, reverse=True) if number < decision.id)
    return [each for each in earlier if each.undone and each.undone >= decision.made and each.kind not in _LABELS]


def _warn_of_holders(connection: Connection, decision: Decision, held: set[int]) -> None:
    holders = sorted({anchor.decision_id for anchor in in_force_around(connection, held)})
    if later := [number for number in holders if number > decision.id]:
        log.warning(
            "not all mentions of decision %d went back: %s%s still holds them, until it is undone too",
            decision.id,
            told(connection, later[0]),
            f", with {len(later) - 1} more," * (len(later) > 1),
        )
