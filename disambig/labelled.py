"""Mentions whose people are known, to train and score methods on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy import sparse

from disambig.arrays import Flags, Floats, Ints, Sparse
from disambig.blocking import Block, make_blocks
from disambig.works import Mention

UNKNOWN = -1
MentionKey = tuple[str, int]


@dataclass(frozen=True)
class LabelledSet:
    """Rows of labels. Copies of one work make several rows with one mention."""

    name: str
    mentions: list[Mention]
    label_blocks: Ints
    """The name under which the row was labelled. People are told apart only within one."""
    people: Ints
    """`UNKNOWN` is none of the labelled people; two such rows may or may not be one person."""

    def subset(self, rows: Flags) -> Self:
        mentions = [self.mentions[row] for row in np.flatnonzero(rows)]
        return type(self)(self.name, mentions, self.label_blocks[rows], self.people[rows])

    @cached_property
    def blocks(self) -> list[Block]:
        """As the product would block these mentions, knowing no labels."""
        blocks = make_blocks(self.mentions[row] for row in self.row_of.values())
        return [blocks[name] for name in sorted(blocks)]

    @cached_property
    def row_of(self) -> dict[MentionKey, int]:
        return {(work.key, position): row for row, (work, position) in enumerate(self.mentions)}

    def rows(self, mentions: list[Mention]) -> Ints:
        return np.array([self.row_of[work.key, position] for work, position in mentions], np.int64)

    def guesses(self, found: Mapping[MentionKey, int]) -> Ints:
        """A guessed person for each row. A mention that was given none is a person of its own."""
        return np.array(
            [found.get((work.key, position), -1 - row) for row, (work, position) in enumerate(self.mentions)]
        )

    def fold_of_blocks(self, count: int) -> Ints:
        """Each label block's fold. They are dealt out by size, so that the folds are alike."""
        sizes = np.bincount(self.label_blocks, self.people != UNKNOWN)
        places = np.argsort(np.argsort(-sizes, kind="stable"))
        lap, step = np.divmod(places, count)
        return np.where(lap % 2, count - 1 - step, step)


def count_names(sets: Iterable[LabelledSet]) -> int:
    """How many label blocks have more than one labelled mention."""
    return sum(int((np.bincount(each.label_blocks, each.people != UNKNOWN) > 1).sum()) for each in sets)


class Truth(NamedTuple):
    same: Floats
    """Of the pairs of mentions between two groups whose answer is known, the share that are one person."""
    known: Floats
    """The share of those pairs whose answer is known."""


def pair_truth(label_blocks: Ints, people: Ints, groups: Ints, a: Ints, b: Ints) -> Truth:
    """What the labels say of the groups `a[i]` and `b[i]`. The first three have a row for each mention."""
    size, is_labelled = np.bincount(groups).astype(np.float32), people != UNKNOWN

    def matches(values: Ints, rows: Flags) -> Floats:
        entries = np.ones(rows.sum()), (groups[rows], values[rows])
        counts: Sparse = sparse.csr_array(entries, shape=(len(size), max(values.max(), 0) + 1))
        found: Floats = counts[a].multiply(counts[b]).sum(axis=1)
        return found

    everyone, labelled, unknown = (
        matches(label_blocks, rows) for rows in (np.ones_like(is_labelled), is_labelled, ~is_labelled)
    )
    # Where only a sample of people is labelled, a pair of two people has twice the chance to be known.
    known = (everyone - unknown + labelled) / 2
    return Truth(matches(people, is_labelled) / np.maximum(known, 0.5), known / (size[a] * size[b]))
