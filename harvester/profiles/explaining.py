"""Says why two profiles or mentions are one person, or two."""

import numpy as np
from sqlalchemy import Connection

from disambig.batch import Batch
from disambig.method import ExplainingMethod
from disambig.works import Mention
from harvester.errors import NotFoundError, UsageError
from harvester.resolve.running import ChosenMethod, method_failures
from harvester.results import Evidence, Explanation, MentionRef, Reason
from harvester.store import queries
from harvester.store.authorships import mention_at
from harvester.store.queries import PlacedMention
from harvester.store.works import load_works


def explain(connection: Connection, a: int | MentionRef, b: int | MentionRef, chosen: ChosenMethod) -> Explanation:
    """The two are judged among their namesakes, as in clustering. A mention is held against the rest of its profile."""
    chosen, method = chosen.able_to(ExplainingMethod)
    sides = [_mentions(connection, side) for side in (a, b)]
    smaller, larger = sorted(sides, key=len)
    if smaller == larger:
        raise UsageError("these are one and the same: there is nothing to compare")
    rows = queries.mentions_in_blocks(connection, {row.name_key for row in smaller | larger})
    works = load_works(connection, {row.work_id for row in rows})
    batch = Batch([[Mention(works[row.work_id], row.position) for row in rows]])

    # The two sides sort first, and so become the groups 0 and 1.
    group_of = {
        (works[row.work_id].key, row.position): -2 if row in smaller else -1 if row in larger else row.profile_id or 0
        for row in rows
    }
    labels = np.unique([group_of[work.key, position] for work, position in batch.mentions], return_inverse=True)[1]
    with method_failures(chosen.spec):
        probability, reasons = method.explain(batch, labels, 0, 1)
    same_profile = len({row.profile_id for row in smaller | larger}) == 1
    return Explanation(round(probability, 4), same_profile, [Reason(*reason) for reason in reasons], chosen.spec.name)


def evidence(connection: Connection, ref: MentionRef, profile: int | None, chosen: ChosenMethod) -> Evidence:
    """Without a profile, the mention is held against its own."""
    mention = mention_at(connection, ref)
    if (wanted := mention.profile_id if profile is None else profile) is None:
        raise NotFoundError(f"the mention {ref} has no profile yet: its block waits to be resolved")
    wanted = queries.current_profile(connection, wanted).id
    if queries.mentions_of_profile(connection, wanted) == [mention]:
        reason = Reason("it is the only mention in its profile, so there is nothing to compare it with", 0.0)
        return Evidence(1.0, True, [reason], "", wanted, wanted, alone=True)
    found = explain(connection, ref, wanted, chosen)
    return Evidence(found.probability, found.same_profile, found.reasons, found.method, wanted, mention.profile_id)


def _mentions(connection: Connection, side: int | MentionRef) -> set[PlacedMention]:
    if isinstance(side, MentionRef):
        return {mention_at(connection, side)}
    return set(queries.mentions_of_profile(connection, queries.current_profile(connection, side).id))
