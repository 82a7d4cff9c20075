"""The rule-based pass that matches what DBSCAN leaves out."""

from collections.abc import Iterator

import numpy as np

from disambig.arrays import Flags, Floats, Ints
from disambig.batch import Batch
from disambig.features.fields import Field

COAUTHOR, WORD, ORGANIZATION, VENUE = 1.5, 0.33, 1.0, 1.0
ROWS_AT_ONCE = 500


def best_matches(batch: Batch, rows: Ints, never: Flags) -> tuple[Ints, Floats]:
    """For each of the rows, the row that it matches best, and the score."""
    matches, scores = zip(*_in_chunks(batch, rows, never), strict=True)
    return rows[np.concatenate(matches)], np.concatenate(scores)


def _in_chunks(batch: Batch, rows: Ints, never: Flags) -> Iterator[tuple[Ints, Floats]]:
    fields = batch.fields
    for start in range(0, len(rows), ROWS_AT_ONCE):
        some = rows[start : start + ROWS_AT_ONCE]
        score = (
            COAUTHOR * _shared(fields.coauthors, some, rows)
            + WORD * (_shared(fields.titles, some, rows) + _shared(fields.keywords, some, rows))
            + ORGANIZATION * _tanimoto(fields.affiliation_words, some, rows)
            + VENUE * _tanimoto(fields.venue_words, some, rows)
        )
        score[never[start : start + ROWS_AT_ONCE]] = 0
        yield score.argmax(axis=1), score.max(axis=1)


def _shared(field: Field, a: Ints, b: Ints) -> Floats:
    counts: Floats = (field.matrix[a] @ field.matrix[b].T).toarray()
    return counts


def _tanimoto(field: Field, a: Ints, b: Ints) -> Floats:
    shared, ends = _shared(field, a, b), field.matrix.indptr
    union = (ends[a + 1] - ends[a])[:, None] + (ends[b + 1] - ends[b]) - shared
    ratio: Floats = shared / np.maximum(union, 1).astype(np.float32)
    return ratio
