"""Audits the profiles of a store, block by block."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection

from disambig.arrays import renumber
from disambig.batch import Batch
from disambig.claims import combined, contradict
from disambig.clustering import BATCH_MENTIONS
from disambig.explanation import Explanation
from disambig.method import AuditingMethod, Findings
from disambig.works import Claim, Mention
from harvester.progress import Progress
from harvester.resolve.loading import load_claims
from harvester.resolve.running import ChosenMethod, method_failures
from harvester.results import Audit, LikelyPair, Suspect
from harvester.store import queries, scans
from harvester.store.anchors import confirmed_among
from harvester.store.authorships import authorships_of_mentions
from harvester.store.bulk import to_json
from harvester.store.findings import Finding
from harvester.store.queries import PlacedMention
from harvester.store.works import load_works

REASONS = 3


class _Audited(NamedTuple):
    """`rows` are in the order of the batch."""

    batch: Batch
    rows: list[PlacedMention]
    claims: dict[int, Claim]
    findings: Findings


def audit(
    connection: Connection, chosen: ChosenMethod, profile: int | None, everything: bool, progress: Progress
) -> Audit:
    """With a profile, only what concerns it."""
    chosen, method = chosen.able_to(AuditingMethod)
    wanted = None if profile is None else queries.current_profile(connection, profile).id
    hidden, result, done = queries.hidden_profiles(connection), Audit([], []), 0
    for blocks in _batches(connection, wanted):
        with method_failures(chosen.spec):
            audited = _audit_blocks(connection, blocks, method)
        suspects = _suspects(connection, audited, everything)
        result.suspects += (s for s in suspects if wanted == s.person or (wanted is None and s.person not in hidden))
        result.pairs += (pair for pair in _listed_pairs(connection, audited) if wanted in (None, pair.a.id, pair.b.id))
        progress("auditing", done := done + len(audited.rows), None)
    result.suspects.sort(key=lambda suspect: (-suspect.suspicion, suspect.person, suspect.record, suspect.position))
    result.pairs.sort(key=lambda pair: (-pair.probability, pair.a.id, pair.b.id))
    return result


def findings_of(connection: Connection, blocks: Sequence[str], chosen: ChosenMethod) -> list[Finding]:
    """What is left to review in these blocks. Hidden profiles count too, as they may be shown again."""
    if not (several := [rows for rows in scans.mentions_by_block(connection, blocks) if len(rows) > 1]):
        return []
    chosen, method = chosen.able_to(AuditingMethod)
    with method_failures(chosen.spec):
        audited = _audit_blocks(connection, several, method)
    key_of = {row.profile_id: row.name_key for row in audited.rows}
    suspects = [suspect for suspect in _suspects(connection, audited, everything=False) if not suspect.confirmed]
    return [*(Finding(key_of[s.person], s.person, None, s.suspicion, to_json(s)) for s in suspects), *_pairs(audited)]


def _batches(connection: Connection, profile: int | None) -> Iterator[list[list[PlacedMention]]]:
    if profile is not None:
        keys = {mention.name_key for mention in queries.mentions_of_profile(connection, profile)}
        yield [[row for row in queries.mentions_in_blocks(connection, keys) if row.profile_id]]
        return
    batch, size = [], 0
    for block in scans.mentions_by_block(connection):
        batch.append(block)
        if (size := size + len(block)) >= BATCH_MENTIONS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _audit_blocks(connection: Connection, blocks: Sequence[list[PlacedMention]], method: AuditingMethod) -> _Audited:
    """The method is not told the decisions, so that it judges confirmed mentions too."""
    works = load_works(connection, {row.work_id for block in blocks for row in block})
    batch = Batch([Mention(works[row.work_id], row.position) for row in block] for block in blocks)
    row_at = {(works[row.work_id].key, row.position): row for block in blocks for row in block}
    rows = [row_at[work.key, position] for work, position in batch.mentions]
    profiles = renumber(np.array([row.profile_id for row in rows]) * len(blocks) + batch.block_of)
    findings = method.audit(batch, profiles)
    batch.forget_features()
    first_row = np.unique(profiles, return_index=True)[1].tolist()
    pairs = [(first_row[a], first_row[b], explanation) for a, b, explanation in findings.pairs]
    return _Audited(
        batch, rows, load_claims(connection, {row.name_key for row in rows}), findings._replace(pairs=pairs)
    )


def _suspects(connection: Connection, audited: _Audited, everything: bool) -> Iterator[Suspect]:
    """With `everything`, one for each record that has the mention."""
    doubt_of = {index: doubt for doubt in audited.findings.doubts for index in doubt.rows}
    listed = range(len(audited.rows)) if everything else sorted(doubt_of)
    authorships = authorships_of_mentions(connection, [audited.rows[index] for index in listed])
    confirmed = confirmed_among(connection, audited.claims)
    for index in listed:
        row, doubt = audited.rows[index], doubt_of.get(index)
        for record, position, _, _ in authorships[row.id][: None if everything else 1]:
            yield Suspect(
                source=record.source,
                record=record.id,
                position=position,
                person=row.profile_id or 0,
                suspicion=round(float(audited.findings.suspicion[index]), 5),
                name=row.name,
                title=audited.batch.mentions[index].work.title,
                confirmed=row.id in confirmed,
                group=len(doubt.rows) if doubt else 0,
                why=_why(doubt.explanation, speaks_for=False) if doubt else "",
            )


def _listed_pairs(connection: Connection, audited: _Audited) -> Iterator[LikelyPair]:
    for _, a, b, probability, why in _pairs(audited):
        found = {profile.id: profile for profile in queries.profiles_by_id(connection, [a, b or 0])}
        if a in found and b in found:
            yield LikelyPair(a=found[a], b=found[b], probability=probability, why=why)


def _pairs(audited: _Audited) -> Iterator[Finding]:
    """Not those that users have set apart."""
    claim_of: dict[int | None, Claim] = {}
    for row in (row for row in audited.rows if row.id in audited.claims):
        claim_of[row.profile_id] = combined(claim_of.get(row.profile_id, Claim()), audited.claims[row.id])
    for a, b, explanation in audited.findings.pairs:
        ids = [audited.rows[index].profile_id or 0 for index in (b, a)]
        if ids[0] != ids[1] and not contradict(*(claim_of.get(profile, Claim()) for profile in ids)):
            why = _why(explanation, speaks_for=True)
            yield Finding(audited.rows[a].name_key, ids[0], ids[1], round(explanation.probability, 4), why)


def _why(explanation: Explanation, *, speaks_for: bool) -> str:
    texts = [text for text, weight in explanation.reasons if ((weight or -1) > 0) == speaks_for]
    return "; ".join(texts[:REASONS]) or ("nothing speaks against it" if speaks_for else "little in common")
