"""Decisions on records: that two are, or are not, one work, and that a run is taken back."""

import logging
from collections.abc import Sequence

from sqlalchemy import Connection

from harvester.collect.intake import Intake
from harvester.decide.recording import Signature, contradiction, record
from harvester.errors import UsageError
from harvester.results import Decision, RecordRef
from harvester.store.anchors import Anchor, in_force_around
from harvester.store.authorships import record_named
from harvester.store.blocks import mark_reversed
from harvester.store.bookmarks import rewind_before
from harvester.store.decisions import OWN_TIE, anchors_of, live_decisions
from harvester.store.queries import mentions_on_works
from harvester.store.records import find_records
from harvester.store.runs import run_by_id
from harvester.store.schedules import load_schedules
from harvester.store.verdicts import Verdicts
from harvester.store.works import works_of_records

log = logging.getLogger(__name__)


def compare_records(
    connection: Connection, signature: Signature, intake: Intake, refs: Sequence[RecordRef], *, same: bool
) -> Decision:
    a, b = (record_named(connection, ref.id, ref.source).key for ref in refs)
    if a == b:
        raise UsageError("these are one and the same record")
    if same:
        decision = signature.on("same-work", f"{a[1]} and {b[1]} are one work")
        return record_on_works(connection, intake, decision, [Anchor(*a, tie=OWN_TIE), Anchor(*b, tie=OWN_TIE)])
    decision = signature.on("different-works", f"{a[1]} and {b[1]} are two works")
    return record_on_works(connection, intake, decision, [Anchor(*a, side=1), Anchor(*b, side=-1)])


def record_on_works(connection: Connection, intake: Intake, decision: Decision, anchors: Sequence[Anchor]) -> Decision:
    earlier = anchors_of(connection, [d.id for d in live_decisions(connection, "same-work", "different-works")])
    verdicts = Verdicts((anchor.record, anchor) for anchor in earlier)
    record(connection, decision, anchors)
    for anchor in anchors_of(connection, [decision.id]):
        if conflict := verdicts.add(anchor.record, anchor):
            raise contradiction(connection, conflict.culprits(decision.id))
    keys = {anchor.record for anchor in anchors}
    intake.rejoin(connection, keys)
    mentions = mentions_on_works(connection, set(works_of_records(connection, find_records(connection, keys)).values()))
    for conflict in Verdicts.of(in_force_around(connection, [mention.id for mention in mentions])).conflicts:
        raise contradiction(connection, conflict.culprits())
    return decision


def take_back(connection: Connection, signature: Signature, intake: Intake, run_id: int) -> Decision:
    run = run_by_id(connection, run_id)
    if run.id in void_runs(connection):
        raise UsageError(f"run {run.id} has been taken back already")
    decision = signature.on("take-back", f"run {run.id} ({run.action} {run.source}) is taken back", target=run.id)
    record(connection, decision, [])
    intake.restore(connection, run.id, void_runs(connection))
    mark_reversed(connection)
    if run.action == "harvest":
        rewind_before(connection, run)
    if run.schedule in load_schedules(connection):
        log.warning("schedule %s will ask %s for all its records again, unless you remove it", run.schedule, run.source)
    return decision


def void_runs(connection: Connection) -> set[int]:
    return {decision.target for decision in live_decisions(connection, "take-back") if decision.target}
