"""DBSCAN on the semantic and relational vectors, then the pass over outliers and the name rule."""

from typing import NamedTuple

import numpy as np
from sklearn.cluster import dbscan

from disambig.arrays import Flags, Floats, Ints, unit_rows
from disambig.batch import Batch
from disambig.constraints import Merger
from disambig.features.word_vectors import shipped_vectors
from disambig.hac import forbidden
from disambig.methods.walks.outliers import best_matches
from disambig.methods.walks.paths import relational_vectors
from disambig.methods.walks.settings import WalkSettings
from disambig.seeds import join_identified, join_labelled, join_rare_names

ABSTRACT_WEIGHT = 0.3


class Namesakes(NamedTuple):
    """What is known of some rows of a batch, whatever the settings."""

    rows: Ints
    never: Flags
    semantic: Floats
    relational: Floats
    match: Ints
    match_score: Floats

    def dense_groups(self, settings: WalkSettings) -> Ints:
        """-1 for an outlier."""
        if len(self.rows) < settings.least_neighbours:
            return np.full(len(self.rows), -1)
        likeness = self.relational @ self.relational.T
        has_text = self.semantic.any(axis=1)
        likeness += (
            settings.semantic_share * (self.semantic @ self.semantic.T - likeness) * np.outer(has_text, has_text)
        )
        distances = np.where(self.never, np.float32(2), np.maximum(1 - likeness, 0))
        np.fill_diagonal(distances, 0)
        labels: Ints = dbscan(distances, settings.radius, min_samples=settings.least_neighbours, metric="precomputed")[
            1
        ]
        return labels


def describe(batch: Batch) -> list[Namesakes]:
    vectors, fields = shipped_vectors("word2vec"), batch.fields
    sums = vectors.of_field(fields.titles) + vectors.of_field(fields.affiliation_words)
    semantic = unit_rows(sums + ABSTRACT_WEIGHT * vectors.of_field(fields.text))
    parts = ((rows, forbidden(batch, rows)) for rows in batch.namesakes() if len(rows) > 1)
    return [
        Namesakes(
            rows, never, semantic[rows], relational_vectors(batch, rows, never), *best_matches(batch, rows, never)
        )
        for rows, never in parts
    ]


def cluster(batch: Batch, parts: list[Namesakes], settings: WalkSettings) -> Ints:
    merger = Merger(batch)
    join_identified(batch, merger)
    for part in parts:
        labels = part.dense_groups(settings)
        join_labelled(merger, part.rows, labels)
        matched = np.flatnonzero((labels < 0) & (part.match_score >= settings.least_match))
        matched = matched[np.argsort(-part.match_score[matched], kind="stable")]
        for outlier, match in zip(part.rows[matched].tolist(), part.match[matched].tolist(), strict=True):
            merger.unite(outlier, match)
    join_rare_names(batch, merger, settings.rare_name)
    return merger.labels()
