"""Labelled blocks, and copies of them that look like real harvests, ready to draw training pairs from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from disambig.arrays import Flags, Floats, Ints, Sparse
from disambig.batch import Batch
from disambig.features.mention_table import MentionTable
from disambig.features.pairs import PairMeasures
from disambig.labelled import UNKNOWN, LabelledSet
from disambig.metrics import Comparison, Scores
from disambig.thinning import random_thinning, thin

FOLDS = 4
MOST_THINNED_MENTIONS = 600
SMALLEST_BLOCK, LARGEST_SMALL_BLOCK = 3, 40
# Texts in languages without word vectors are imitated by taking the vectors away from some blocks.
SHARE_WITHOUT_VECTORS = 0.2
# A large set counts for more than a small one, but far less than by its size.
SIZE_DISCOUNT = 0.7


class Truth(NamedTuple):
    same: Floats
    """Of the pairs of mentions between two groups whose answer is known, the share that are one person."""
    known: Floats
    """The share of those pairs whose answer is known."""


class Example:
    """A labelled set as one batch. Its arrays have a row for each mention of the batch."""

    def __init__(self, labelled: LabelledSet, fold_of_block: Ints, weight: float, *, is_copy: bool) -> None:
        self.name, self.is_copy = labelled.name, is_copy
        self.table = MentionTable(Batch(labelled.blocks))
        batch = self.table.batch
        rows = labelled.rows(batch.mentions)
        self.people, self.label_blocks = labelled.people[rows], labelled.label_blocks[rows]
        self.labelled = self.people != UNKNOWN
        self.weight = weight / max(self.labelled.sum(), 1) ** SIZE_DISCOUNT
        # Our blocks may cut across label blocks, and each must be judged by one model.
        self.fold: Ints = fold_of_block[self.label_blocks[batch.bounds[:-1]]][batch.block_of]

    def forget_vectors(self, blocks: Flags) -> None:
        self.table.topics[blocks[self.table.batch.block_of]] = 0
        self.table.block_topics[blocks] = 0

    def truth(self, pairs: PairMeasures) -> Truth:
        labels, size = pairs.groups.labels, pairs.groups.size

        def matches(values: Ints, rows: Flags) -> Floats:
            entries = np.ones(rows.sum()), (labels[rows], values[rows])
            counts: Sparse = sparse.csr_array(entries, shape=(len(size), max(values.max(), 0) + 1))
            found: Floats = counts[pairs.a].multiply(counts[pairs.b]).sum(axis=1)
            return found

        everyone, labelled, unknown = (
            matches(self.label_blocks, rows) for rows in (np.ones_like(self.labelled), self.labelled, ~self.labelled)
        )
        # Where only a sample of people is labelled, a pair of two people has twice the chance to be known.
        known = (everyone - unknown + labelled) / 2
        return Truth(
            matches(self.people, self.labelled) / np.maximum(known, 0.5), known / (size[pairs.a] * size[pairs.b])
        )

    def scores(self, labels: Ints) -> Scores:
        return Comparison(self.label_blocks, self.people, labels).scores()

    def rightly_placed(self, labels: Ints) -> Flags:
        """What a confidence is the probability of. Where two people tie for a group, neither is its main one."""
        groups = np.unique(labels * (self.label_blocks.max() + 1) + self.label_blocks, return_inverse=True)[1]
        _, cell, counts = np.unique(groups * (self.people.max() + 2) + self.people + 1, False, True, True)
        most = np.zeros(groups.max() + 1, np.int64)
        np.maximum.at(most, groups, counts[cell])
        leads = counts[cell] == most[groups]
        leads &= np.bincount(groups, leads)[groups] == most[groups]
        only_mention = np.bincount(self.people + 1)[self.people + 1] == 1
        right: Flags = np.where(np.bincount(labels)[labels] > 1, leads, only_mention)
        return right


def make_examples(sets: Sequence[LabelledSet], random: np.random.Generator) -> Iterator[Example]:
    for whole in sets:
        folds = whole.fold_of_blocks(FOLDS)
        labelled = whole.subset(_near_labels(whole, random))
        yield Example(labelled, folds, 1.0, is_copy=False)
        for copy, weight in _copies(labelled, random):
            if copy.blocks:
                example = Example(copy, folds, weight, is_copy=True)
                example.forget_vectors(random.random(len(copy.blocks)) < SHARE_WITHOUT_VECTORS)
                yield example


def _copies(labelled: LabelledSet, random: np.random.Generator) -> Iterator[tuple[LabelledSet, float]]:
    """With fields knocked out, as sites give them; and with few mentions of each name, as a keyword search has."""
    blocks, people = labelled.label_blocks, labelled.people
    # A keyword search meets many people once, whereas labelled blocks are filled by a few prolific ones.
    evenly = np.where(people == UNKNOWN, 0.2, np.bincount(people + 1)[people + 1] ** -0.7)

    def sample(wanted: Floats | int, odds: Floats) -> LabelledSet:
        scale = wanted / np.maximum(np.bincount(blocks, odds), 1e-9)
        return labelled.subset(random.random(len(blocks)) < odds * scale[blocks])

    def thinned(copy: LabelledSet) -> LabelledSet:
        return thin(copy, [random_thinning(random) for _ in range(blocks.max() + 1)], random)

    def small(odds: Floats) -> LabelledSet:
        return sample(
            SMALLEST_BLOCK * (LARGEST_SMALL_BLOCK / SMALLEST_BLOCK) ** random.random(int(blocks.max()) + 1), odds
        )

    as_found = np.ones(len(blocks))
    yield thinned(sample(MOST_THINNED_MENTIONS, as_found)), 0.4
    yield small(as_found), 0.1
    for odds in (as_found, evenly, evenly, evenly):
        yield thinned(small(odds)), 0.05


def _near_labels(labelled: LabelledSet, random: np.random.Generator) -> Flags:
    """Unlabelled mentions teach nothing unless their names fit a labelled one; a tenth of the rest stay as a crowd."""
    kept: Flags = labelled.people != UNKNOWN
    if kept.all():
        return kept
    batch = Batch(labelled.blocks)
    rows, form_of = labelled.rows(batch.mentions), batch.names.form_of
    fits = batch.names.compatible(1) @ np.bincount(form_of, kept[rows])
    kept[rows] |= fits[form_of] > 0
    return kept | (random.random(len(kept)) < 0.1)
