"""Retires a decision, and puts its mentions back where they were."""

from collections import defaultdict
from collections.abc import Iterator

from sqlalchemy import Connection

from disambig.claims import contradict
from disambig.works import Claim
from harvester.collect.intake import Intake
from harvester.decide.recording import Signature, mention_ids
from harvester.decide.works import void_runs
from harvester.errors import UsageError
from harvester.results import Decision
from harvester.store.anchors import Anchor, in_force_around, in_force_of, link_ties, tie_token
from harvester.store.blocks import mark_reversed, remove_links
from harvester.store.decisions import decision_by_id, released_by_undone, retire_decision, set_released
from harvester.store.labels import apply_labels
from harvester.store.moving import move_mentions, place_again, profiles_of, unsettle
from harvester.store.profiles import heir_of
from harvester.store.queries import mentions_of_profile
from harvester.store.runs import now
from harvester.store.verdicts import Verdicts


def undo(connection: Connection, signature: Signature, intake: Intake, decision_id: int) -> Decision:
    decision = decision_by_id(connection, decision_id)
    if decision.undone:
        raise UsageError(f"decision {decision.id} was undone already, by {decision.undone_by}")
    anchors = in_force_of(connection, [decision.id])
    decision.undone, decision.undone_by, decision.undo_note = now(), signature.who, signature.note
    retire_decision(connection, decision)
    if decision.kind == "take-back" and decision.target:
        intake.restore(connection, decision.target, void_runs(connection))
    elif decision.kind in ("rename", "hide"):
        apply_labels(connection, afresh=True)
    else:
        _unlink(connection, {anchor.tie for anchor in anchors} - {""})
        _take_up_released(connection)
        is_whole = decision.kind not in ("move", "reject")
        if decision.kind != "keep":
            _put_back(connection, [anchor for anchor in anchors if is_whole or not anchor.part])
        unsettle(connection, mention_ids(anchors))
        intake.rejoin(connection, {anchor.record for anchor in anchors})
        apply_labels(connection, afresh=True)
    # These can join profiles that they do not name.
    if decision.kind in ("take-back", "same-work", "confirm"):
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


def _put_back(connection: Connection, anchors: list[Anchor]) -> None:
    """A profile that the decision emptied gets its id back. Mentions that came since may belong to either side."""
    current = profiles_of(connection, mention_ids(anchors))
    targets: dict[int, int] = {}
    for anchor in anchors:
        if anchor.former_profile and anchor.mention_id in current:
            heir, now_in = heir_of(connection, anchor.former_profile), current[anchor.mention_id]
            if (target := anchor.former_profile if heir == now_in else heir) != now_in:
                targets[anchor.mention_id] = target
    targets = dict(_allowed(connection, targets))
    move_mentions(connection, targets)
    if any(anchor.tie for anchor in anchors if anchor.part or not anchor.side):
        left = {
            mention.id
            for profile in {current[m] for m in targets}
            for mention in mentions_of_profile(connection, profile)
        }
        place_again(connection, left - current.keys())


def _allowed(connection: Connection, targets: dict[int, int]) -> Iterator[tuple[int, int]]:
    """Not the moves that a live decision forbids."""
    members = {profile: {m.id for m in mentions_of_profile(connection, profile)} for profile in set(targets.values())}
    claims = Verdicts.of(in_force_around(connection, set(targets).union(*members.values()))).claims()
    ends_in = profiles_of(connection, claims) | targets
    homes = defaultdict(set)
    for mention, claim in claims.items():
        homes[claim.tie].add(ends_in.get(mention))
    for mention, profile in targets.items():
        claim = claims.get(mention, Claim())
        others = {claims[other] for other in members[profile] if other in claims}
        if not (claim.tie and len(homes[claim.tie]) > 1) and not any(contradict(claim, other) for other in others):
            yield mention, profile
