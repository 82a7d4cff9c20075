"""What a method is given: some blocks, with features that are computed on first use and then shared."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from disambig.arrays import Floats, Ints
from disambig.blocking import Block
from disambig.features.fields import Fields
from disambig.features.name_forms import NameForms
from disambig.features.orcids import Orcids, judge_orcids
from disambig.works import Mention


class Batch:
    """Blocks laid end to end, so that many tiny ones cost one pass. Every array has a row for each mention.

    The mentions of a block are sorted, so no method can depend on the order of input.
    """

    def __init__(self, blocks: Iterable[Block]) -> None:
        self.blocks = [sorted(block, key=_order) for block in blocks]
        self.mentions = [mention for block in self.blocks for mention in block]
        sizes = [len(block) for block in self.blocks]
        self.bounds: Ints = np.cumsum([0, *sizes])
        self.block_of: Ints = np.repeat(np.arange(len(sizes)), sizes)

    def __len__(self) -> int:
        return len(self.mentions)

    def spans(self) -> Iterator[slice]:
        """The rows of each block."""
        return (slice(start, stop) for start, stop in pairwise(self.bounds.tolist()))

    @cached_property
    def orcids(self) -> Orcids:
        return judge_orcids(self.blocks)

    @cached_property
    def names(self) -> NameForms:
        return NameForms(self.blocks, self.orcids.aliases)

    @cached_property
    def fields(self) -> Fields:
        return Fields(self.mentions, self.block_of, self.orcids)

    @cached_property
    def years(self) -> Floats:
        """NaN where unknown."""
        return np.array([mention.work.year or np.nan for mention in self.mentions], np.float32)


def _order(mention: Mention) -> tuple[str, int]:
    return mention.work.key, mention.position
