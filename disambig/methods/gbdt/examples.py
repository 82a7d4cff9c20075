"""Labelled blocks, and copies of them that look like real harvests, ready to draw training pairs from."""

from collections.abc import Iterator, Sequence

import numpy as np

from disambig.arrays import Flags, Ints
from disambig.batch import Batch
from disambig.features.mention_table import MentionTable
from disambig.features.pairs import PairMeasures
from disambig.labelled import UNKNOWN, LabelledSet, Truth, pair_truth
from disambig.metrics import Comparison, Scores
from disambig.sampling import copies, near_labels

FOLDS = 4
# Texts in languages without word vectors are imitated by taking the vectors away from some blocks.
SHARE_WITHOUT_VECTORS = 0.2
# A large set counts for more than a small one, but far less than by its size.
SIZE_DISCOUNT = 0.7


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
        return pair_truth(self.label_blocks, self.people, pairs.groups.labels, pairs.a, pairs.b)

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
        labelled = whole.subset(near_labels(whole, random))
        yield Example(labelled, folds, 1.0, is_copy=False)
        for copy, weight in copies(labelled, random):
            if copy.blocks:
                example = Example(copy, folds, weight, is_copy=True)
                example.forget_vectors(random.random(len(copy.blocks)) < SHARE_WITHOUT_VECTORS)
                yield example
