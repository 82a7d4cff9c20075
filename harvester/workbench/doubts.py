"""Which mentions are doubtful, and which profiles may be one person."""

from typing import NamedTuple

import numpy as np

from disambig.arrays import renumber
from disambig.claims import contradict
from disambig.explanation import Explanation
from disambig.method import AuditingMethod, Findings
from harvester.resolve.running import ChosenMethod, method_failures
from harvester.results.workbench import DoubtKind, Twins
from harvester.workbench.namesakes import Namesakes

LOW_CONFIDENCE = 0.6
REASONS = 2


class Doubt(NamedTuple):
    kind: DoubtKind
    why: str


def audited(namesakes: Namesakes, chosen: ChosenMethod) -> Findings:
    """As in the audit of a store, the method is not told the decisions."""
    chosen, method = chosen.able_to(AuditingMethod)
    batch = namesakes.batch(with_decisions=False)
    with method_failures(chosen.spec):
        findings = method.audit(batch, renumber(np.array(namesakes.profile_of)))
    batch.forget_features()
    return findings


def doubts_by_row(namesakes: Namesakes, findings: Findings) -> dict[int, Doubt]:
    doubts = {}
    for row, mention in enumerate(namesakes.stored):
        if len(namesakes.rows_of[namesakes.profile_of[row]]) == 1:
            doubts[row] = Doubt("alone", "the only work of its profile")
        elif mention.confidence is not None and mention.confidence < LOW_CONFIDENCE:
            doubts[row] = Doubt("unsure", f"placed with a confidence of {mention.confidence:.0%}")
    for found in findings.doubts:
        doubts |= dict.fromkeys(found.rows, Doubt("audit", _against(found.explanation)))
    return {row: doubts[row] for row in sorted(doubts.keys() - namesakes.confirmed)}


def twins(namesakes: Namesakes, findings: Findings) -> list[Twins]:
    """The likeliest first, less those that users have set apart."""
    ids, claims = list(namesakes.rows_of), namesakes.profile_claims
    pairs = [Twins(ids[b], ids[a], round(explanation.probability, 3)) for a, b, explanation in findings.pairs]
    allowed = [pair for pair in pairs if not contradict(claims[pair.a], claims[pair.b])]
    return sorted(allowed, key=lambda pair: -pair.probability)


def _against(explanation: Explanation) -> str:
    texts = [text for text, weight in explanation.reasons if (weight or -1) < 0]
    return "; ".join(texts[:REASONS]) or "little in common with the rest"
