"""A batch as a graph: mentions, linked where they share a co-author, an institution or a venue."""

from typing import NamedTuple

import numpy as np
import torch

from disambig.arrays import Floats, Ints, unit_rows
from disambig.batch import Batch
from disambig.features.groups import Groups
from disambig.features.mention_table import FIELD_NUMBER
from disambig.features.neighbours import nearest_pairs
from disambig.features.pairs import PairMeasures
from disambig.features.signatures import signatures
from disambig.features.word_vectors import shipped_vectors, sum_of_vectors

LINKS = 8
LINKED_BY = ("coauthors", "organizations", "affiliation_words", "venues", "emails", "orcids")
SIGNATURE_SIZE = 96
SIGNED_FIELDS = ("coauthors", "affiliation_words", "venue_words", "text")
_MEASURED_FIELDS = ("coauthors", "full_coauthors", "organizations", "affiliation_words", "venues", "text")
NODE_FACTS = 8 + len(_MEASURED_FIELDS)
LINK_FACTS = 6 + 3 * len(_MEASURED_FIELDS)


class Graph(NamedTuple):
    text: torch.Tensor
    """FastText vectors of title, keywords and abstract."""
    signatures: torch.Tensor
    """Mentions by channels by size: one channel for each signed field, and one that marks the mention itself."""
    names: torch.Tensor
    """Mentions by two spellings by size."""
    node_facts: torch.Tensor
    links: torch.Tensor
    """Two rows of mentions; each link stands once."""
    link_facts: torch.Tensor


def build_graph(batch: Batch) -> Graph:
    singles = Groups(batch.table, np.arange(len(batch)))
    pairs = PairMeasures(singles, *nearest_pairs(singles, LINKS))
    linked = np.any([pairs.shares(field) for field in LINKED_BY], axis=0) & pairs.allowed
    fasttext = shipped_vectors("fasttext")
    return Graph(
        _tensor(unit_rows(fasttext.of_field(batch.fields.text) + fasttext.of_field(batch.fields.titles))),
        _tensor(_signatures(batch)),
        _tensor(_names(batch)),
        _tensor(_node_facts(singles)),
        torch.from_numpy(np.stack([pairs.a, pairs.b]).astype(np.int64)[:, linked]),
        _tensor(_link_facts(pairs)[linked]),
    )


def _signatures(batch: Batch) -> Floats:
    fields = [getattr(batch.fields, name) for name in (*SIGNED_FIELDS, "work")]
    return np.stack([unit_rows(sum_of_vectors(f, signatures(f.vocabulary, SIGNATURE_SIZE))) for f in fields], axis=1)


def _names(batch: Batch) -> Floats:
    names = [form.latin for form in batch.names.forms]
    first_names = signatures([name.full_key or name.key for name in names], SIGNATURE_SIZE)
    whole_names = signatures([f"{name.full_key} {name.initials}" for name in names], SIGNATURE_SIZE)
    return np.stack([first_names, whole_names], axis=1)[batch.names.form_of]


def _node_facts(singles: Groups) -> Floats:
    """Like the facts of links, each is scaled to about 0 to 1."""
    table, names, form = singles.table, singles.table.names, singles.main_form
    facts: list[Floats | Ints] = [
        np.minimum(names.rarity[form], 9) / 3 - 1.5,
        names.family_rarity[form] / 3,
        names.east_asian[form],
        names.full[form].astype(np.float32),
        np.log(names.rivals[form]) / 2,
        np.log(singles.over_namesakes(singles.size)) / 5,
        table.team_sizes / 3,
        table.kinds >> 1,
    ]
    return np.column_stack([*facts, *(np.log1p(table.mass[:, FIELD_NUMBER[f]]) / 3 for f in _MEASURED_FIELDS)])


def _link_facts(pairs: PairMeasures) -> Floats:
    table = pairs.groups.table
    a, b = table.batch.names.form_of[pairs.a], table.batch.names.form_of[pairs.b]
    facts: list[Floats | Ints] = [
        table.batch.names.agreement(a, b) / 10,
        np.minimum(np.minimum(table.names.rarity[a], table.names.rarity[b]), 9) / 3 - 1.5,
        np.log1p(np.abs(pairs.year_gap)) / 2,
        np.maximum(table.team_sizes[pairs.a], table.team_sizes[pairs.b]) / 3,
        pairs.overlap("emails"),
        table.names.spelling[a] == table.names.spelling[b],
    ]
    for field in _MEASURED_FIELDS:
        cosine = pairs.cosine(field)
        facts += [cosine, np.log1p(pairs.surplus(field)) / 2, np.isfinite(cosine).astype(np.float32)]
    known: Floats = np.nan_to_num(np.column_stack(facts))
    return known


def _tensor(values: Floats) -> torch.Tensor:
    return torch.from_numpy(values.astype(np.float32, copy=False))
