"""Writes decisions as JSON Lines, and loads them into another store."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import msgspec
from sqlalchemy import Connection

from harvester.bad_rows import BadRowLog
from harvester.collect.intake import Intake
from harvester.decide.confirming import part_copies
from harvester.decide.recording import anchor_at, record
from harvester.decide.works import record_on_works
from harvester.errors import ContradictionError, InputError
from harvester.results import Decision
from harvester.sources import BadRow, InputFile
from harvester.store.anchors import KEY_TIE, WHOLE_RECORD, Anchor, locate
from harvester.store.authorships import authorships_of_records
from harvester.store.decisions import (
    OWN_TIE,
    add_decisions,
    anchors_of,
    decision_ids,
    list_decisions,
    releases,
    set_released,
)
from harvester.store.labels import apply_labels
from harvester.store.records import row_ids_by_key


class About(msgspec.Struct, omit_defaults=True):
    """An anchor, less what holds in one store only."""

    source: str
    record: str
    position: int = WHOLE_RECORD
    name: str = ""
    hint: str = ""
    tied: bool = False
    side: int = 0
    part: int = 0


class Line(msgspec.Struct):
    decision: Decision
    about: list[About]
    releases: list[tuple[str, int]] = []
    """What it took out of earlier decisions: their uid, and the place in their `about`."""


def exported_lines(connection: Connection) -> Iterator[Line]:
    """In the order in which they were made. Runs belong to one store, so take-backs stay there."""
    released, places = releases(connection), dict[int, tuple[str, int]]()
    for decision in reversed(list_decisions(connection)):
        if decision.kind != "take-back":
            anchors = anchors_of(connection, [decision.id])
            places |= {anchor.id: (decision.uid, place) for place, anchor in enumerate(anchors)}
            about = [About(*a.record, a.position, a.name, a.hint, bool(a.tie), a.side, a.part) for a in anchors]
            yield Line(decision, about, [places[anchor.id] for anchor in released.get(decision.id, ())])


def read_lines(path: Path) -> Iterator[tuple[str, Line] | BadRow]:
    for number, text in InputFile(path).lines():
        try:
            if text.strip():
                yield f"line {number}", msgspec.json.decode(text.encode(errors="replace"), type=Line)
        except msgspec.DecodeError as error:
            yield BadRow(f"line {number}", f"is no decision as `export decisions` writes them ({error})")


def load_lines(
    connection: Connection, intake: Intake, lines: Iterable[tuple[str, Line]], bad_rows: BadRowLog
) -> list[Decision]:
    def attempt(where: str, line: Line) -> Decision | BadRow:
        try:
            with connection.begin_nested():
                return _load_line(connection, intake, line)
        except (ContradictionError, InputError) as error:
            return BadRow(where, str(error))

    return list(bad_rows.sift(attempt(*each) for each in lines))


def count_waiting(connection: Connection, decisions: Iterable[Decision]) -> int:
    anchors = anchors_of(connection, [decision.id for decision in decisions if not decision.undone])
    held = row_ids_by_key(connection, {anchor.record for anchor in anchors})
    return len({anchor.decision_id for anchor in anchors if anchor.record not in held})


def _load_line(connection: Connection, intake: Intake, line: Line) -> Decision:
    """A decision on records that the store lacks is kept, and holds once they come."""
    decision, anchors = line.decision, _anchors(connection, line)
    if decision.kind == "take-back":
        raise InputError("a run can be taken back only in the store that it ran in")
    if decision.kind in ("rename", "hide"):
        holders = Counter(anchor.former_profile for anchor in anchors if anchor.former_profile)
        if not holders and not decision.undone:
            raise InputError("the store has none of the profile's works; load the file again once it does")
        decision.target = max(holders, key=holders.__getitem__, default=None)
    if decision.undone:
        add_decisions(connection, [(decision, anchors)])
        set_released(connection, _released(connection, line), decision.id)
    elif decision.kind in ("same-work", "different-works"):
        record_on_works(connection, intake, decision, anchors)
    else:
        if part_copies(connection, intake, anchors):
            anchors = _anchors(connection, line)
        record(connection, decision, anchors, _released(connection, line))
        apply_labels(connection)
    return decision


def _released(connection: Connection, line: Line) -> set[int]:
    earlier = decision_ids(connection, {uid for uid, _ in line.releases})
    anchors = {uid: dict(enumerate(anchors_of(connection, [number]))) for uid, number in earlier.items()}
    return {anchors[uid][place].id for uid, place in line.releases if place in anchors.get(uid, ())}


def _anchors(connection: Connection, line: Line) -> list[Anchor]:
    tie = KEY_TIE + line.decision.value if line.decision.kind == "confirm" else OWN_TIE
    by_record = defaultdict(list)
    for authorship in authorships_of_records(connection, {about.record for about in line.about}):
        by_record[authorship.record.key].append(authorship)
    anchors = []
    for about in line.about:
        anchor = Anchor(
            about.source, about.record, about.position, about.name, about.hint, tie * about.tied, about.side, about.part
        )
        authorships = by_record[anchor.record] if about.position != WHOLE_RECORD else []
        if authorships and (position := locate(anchor, authorships[0].record)) is not None:
            anchor = anchor_at(authorships[position], anchor.tie, anchor.side, anchor.part)
        anchors.append(anchor)
    return anchors
