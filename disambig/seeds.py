"""What can be said without learning: the sure groups that some methods start from, and the rule for rare names."""

import numpy as np

from disambig.arrays import Ints
from disambig.batch import Batch
from disambig.constraints import Merger
from disambig.features.groups import Groups
from disambig.features.neighbours import nearest_pairs
from disambig.features.pairs import PairMeasures
from disambig.names import Agreement

NEIGHBOURS = 6
# In units of rarity: what is shared, the name included, must be rarer than one researcher in a hundred million.
LEAST_EVIDENCE = 8.0
SAME_AFFILIATION = 4.0


def join_identified(batch: Batch, merger: Merger) -> None:
    """Joins the mentions that share a trusted ORCID or an e-mail address."""
    for field in (batch.fields.trusted_orcids, batch.fields.emails):
        first: dict[int, int] = {}
        for row, token in zip(*(places.tolist() for places in field.matrix.nonzero()), strict=True):
            merger.unite(first.setdefault(token, row), row)


def join_seeds(batch: Batch, merger: Merger) -> None:
    """Joins mentions by a rare co-author or the same affiliation, as far as the name is rare enough for that."""
    singles = Groups(batch.table, np.arange(len(batch)))
    pairs = PairMeasures(singles, *nearest_pairs(singles, NEIGHBOURS))
    coauthors = np.nan_to_num(np.fmax(pairs.surplus("coauthors"), pairs.surplus("full_coauthors")))
    shared = coauthors + SAME_AFFILIATION * np.nan_to_num(pairs.cosine("affiliation_words"))
    rarity = batch.table.names.rarity[batch.names.form_of]
    is_sure = (shared > 0) & (shared + np.minimum(rarity[pairs.a], rarity[pairs.b]) > LEAST_EVIDENCE)
    sure = np.flatnonzero(is_sure & (pairs.names.best > Agreement.DOUBTFUL) & ~pairs.differs("orcids"))
    sure = sure[np.argsort(-shared[sure], kind="stable")]
    for a, b in zip(pairs.a[sure].tolist(), pairs.b[sure].tolist(), strict=True):
        merger.unite(a, b)


def join_rare_names(batch: Batch, merger: Merger, least_rarity: float) -> None:
    """The name rule: a name that is rare enough is one person, unless two ORCIDs say otherwise."""
    forms, form_of = batch.names.forms, batch.names.form_of
    bearers: dict[tuple[int, str, str], list[int]] = {}
    for row in np.flatnonzero(batch.table.names.rarity[form_of] >= least_rarity).tolist():
        name = forms[form_of[row]].latin
        bearers.setdefault((int(batch.block_of[row]), name.full_key or name.key, name.initials), []).append(row)
    for first, *others in bearers.values():
        if len({batch.orcids.believed[row] for row in (first, *others)} - {""}) < 2:
            for row in others:
                merger.unite(first, row)


def join_labelled(merger: Merger, rows: Ints, labels: Ints) -> None:
    """Joins the rows that have one label, as far as the rules allow. A negative label joins nothing."""
    firsts: dict[int, list[int]] = {}
    for row, label in zip(rows.tolist(), labels.tolist(), strict=True):
        if label >= 0 and not any(merger.unite(first, row) for first in firsts.setdefault(label, [])):
            firsts[label].append(row)
