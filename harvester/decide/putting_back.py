"""Moves the mentions of an undone decision back to their former profiles, as far as live decisions allow."""

from collections import defaultdict
from collections.abc import Iterator

from sqlalchemy import Connection

from disambig.claims import contradict
from disambig.works import Claim
from harvester.decide.recording import mention_ids
from harvester.results import Decision
from harvester.store.anchors import Anchor, in_force_around, unreleased_of
from harvester.store.moving import move_mentions, place_again, profiles_of
from harvester.store.profiles import heir_of
from harvester.store.queries import mentions_of_profile
from harvester.store.verdicts import Verdicts


def put_back(connection: Connection, decision: Decision) -> set[int]:
    """Returns the mentions that live decisions hold where they are."""
    anchors = unreleased_of(connection, decision.id)
    wanted = _former_profiles(connection, [anchor for anchor in anchors if _was_moved(anchor, decision)])
    targets = dict(_allowed(connection, wanted))
    joined = profiles_of(connection, mention_ids(a for a in anchors if a.tie and (a.part or not a.side)))
    # What has come since may belong to either side, or have been drawn in by the decision.
    since = {m.id for profile in set(joined.values()) for m in mentions_of_profile(connection, profile)}
    move_mentions(connection, targets)
    place_again(connection, since - mention_ids(anchors))
    return wanted.keys() - targets.keys()


def _was_moved(anchor: Anchor, decision: Decision) -> bool:
    return decision.kind != "keep" and not (anchor.part and decision.kind in ("move", "reject"))


def _former_profiles(connection: Connection, anchors: list[Anchor]) -> dict[int, int]:
    """Of the mentions that are elsewhere now. A profile that the decision emptied gets its id back."""
    current = profiles_of(connection, mention_ids(anchors))
    targets: dict[int, int] = {}
    for anchor in anchors:
        if anchor.former_profile and anchor.mention_id in current:
            heir, now_in = heir_of(connection, anchor.former_profile), current[anchor.mention_id]
            if (target := anchor.former_profile if heir == now_in else heir) != now_in:
                targets[anchor.mention_id] = target
    return targets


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
