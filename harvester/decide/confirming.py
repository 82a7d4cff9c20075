"""Takes a list of known authorships as decisions: one for each of the user's keys."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from disambig.claims import contradict
from disambig.works import Claim
from harvester.bad_rows import BadRowLog
from harvester.collect.intake import Intake
from harvester.decide.recording import Signature, anchor_at, mention_ids, told
from harvester.decide.slips import Slips
from harvester.records import RecordKey
from harvester.resolve.mention_table import RecordPosition, read_mention_table
from harvester.results import Decision
from harvester.sources import BadRow
from harvester.sources.tables import read_table
from harvester.spreadsheet import unguard_cell
from harvester.store.anchors import KEY_TIE, Anchor, in_force_around
from harvester.store.authorships import Authorship, authorships_of_records
from harvester.store.decisions import add_decisions
from harvester.store.moving import unsettle
from harvester.store.verdicts import Verdicts


class Known(NamedTuple):
    where: str
    place: RecordPosition
    key: str


def confirm_file(
    connection: Connection, signature: Signature, intake: Intake, path: Path, bad_rows: BadRowLog, slips: Slips
) -> list[Decision]:
    ids = {
        form
        for _, row in read_table(path, ["record", "position", "person"])
        for form in (row["record"], unguard_cell(row["record"]))
    }
    rows = bad_rows.sift(read_mention_table(path, _places(connection, ids), ["person"]))
    known = [Known(row["line"], place, unguard_cell(row["person"])) for place, row in rows]
    return confirm(connection, signature, intake, known, bad_rows, slips)


def confirm(
    connection: Connection,
    signature: Signature,
    intake: Intake,
    known: Sequence[Known],
    bad_rows: BadRowLog,
    slips: Slips,
) -> list[Decision]:
    """Rows that cannot hold go to `bad_rows`, and those that hold already are passed over."""
    parted = part_copies(connection, intake, _anchors(connection, known))
    by_key = defaultdict(list)
    for anchor in bad_rows.sift(_checked(connection, known)):
        by_key[anchor.tie.removeprefix(KEY_TIE)].append(anchor)
    drafts = [(signature.on("confirm", _summary(key, anchors), key), anchors) for key, anchors in by_key.items()]
    unsettle(connection, mention_ids(add_decisions(connection, drafts)))
    slips.warn_if_co_authors(connection, {decision.id: mention_ids(anchors) for decision, anchors in drafts})
    intake.rejoin(connection, parted)  # They are one work again if the row was refused after all.
    return [decision for decision, _ in drafts]


def part_copies(connection: Connection, intake: Intake, anchors: Sequence[Anchor]) -> set[RecordKey]:
    """Copies of a work are two works if one author would be two people. Returns the records concerned."""
    stated = defaultdict(set)
    for anchor in [*anchors, *in_force_around(connection, mention_ids(anchors))]:
        key = anchor.tie.removeprefix(KEY_TIE) if anchor.tie.startswith(KEY_TIE) else ""
        sides = (anchor.side,) if anchor.side and not anchor.id else ()
        if anchor.mention_id:
            stated[anchor.mention_id].add((anchor.record, Claim(key=key, sides=sides)))
    pairs = (pair for statements in stated.values() for pair in combinations(statements, 2))
    apart = {(a, b) for (a, one), (b, other) in pairs if a != b and contradict(one, other)}
    records = {key for pair in apart for key in pair}
    intake.rejoin(connection, records, apart)
    return records


def _places(connection: Connection, record_ids: set[str]) -> dict[RecordPosition, Authorship]:
    return {(each.record.key, each.position): each for each in authorships_of_records(connection, record_ids)}


def _anchors(connection: Connection, known: Sequence[Known]) -> list[Anchor]:
    places = _places(connection, {row.place[0][1] for row in known})
    return [anchor_at(places[row.place], KEY_TIE + row.key) for row in known]


def _checked(connection: Connection, known: Sequence[Known]) -> Iterator[Anchor | BadRow]:
    anchors = _anchors(connection, known)
    earlier = in_force_around(connection, mention_ids(anchors), {anchor.tie for anchor in anchors})
    verdicts, holding = Verdicts.of(earlier), {(a.record, a.mention_id, a.tie) for a in earlier}
    # Until they have ids, the rows count as the decisions -1, -2 and so on.
    for number, (row, anchor) in enumerate(zip(known, anchors, strict=True), 1):
        if not row.key:
            yield BadRow(row.where, "`person` is empty")
        elif not anchor.mention_id:
            yield BadRow(row.where, f"{anchor.name!r} is no person")
        elif (anchor.record, anchor.mention_id, anchor.tie) in holding:
            continue
        elif conflict := verdicts.add(anchor.mention_id, anchor._replace(decision_id=-number)):
            own_key = {-n for n, other in enumerate(known, 1) if other.key == row.key}
            named = (known[-n - 1].where if n < 0 else told(connection, n) for n in conflict.culprits(*own_key))
            yield BadRow(row.where, f"this contradicts {' together with '.join(named)}")
        else:
            holding.add((anchor.record, anchor.mention_id, anchor.tie))
            yield anchor


def _summary(key: str, anchors: Sequence[Anchor]) -> str:
    return f"{len(anchors):,} mention{'s' * (len(anchors) > 1)} of {anchors[0].name}: by {key}"
