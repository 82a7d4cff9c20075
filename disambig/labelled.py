"""Mentions whose people are known, to train and score methods on."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from disambig.arrays import Flags, Ints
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
