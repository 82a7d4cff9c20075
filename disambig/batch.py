"""What a method is given: some blocks, with features that are computed on first use and then shared."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from disambig.arrays import Floats, Ints
from disambig.blocking import Block
from disambig.claims import tied_aliases
from disambig.features.fields import Fields
from disambig.features.mention_table import MentionTable
from disambig.features.name_forms import NameForms
from disambig.features.orcids import Orcids, judge_orcids
from disambig.works import Claim, Mention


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

    def namesakes(self) -> Iterator[Ints]:
        """The rows of each part of a block that compatible names connect: the unit of work that is quadratic."""
        for grades, first_form, span in zip(self.names.matrices, self.names.first_form, self.spans(), strict=True):
            rows = np.arange(span.start, span.stop)
            if grades.all():
                yield rows
                continue
            count, part_of_form = connected_components(sparse.csr_array(grades), directed=False)
            parts = part_of_form[self.names.form_of[span] - first_form]
            yield from (rows[parts == part] for part in range(count))

    def agreements(self, rows: Ints) -> Ints:
        """Rows by rows, which share a block: the `Agreement` of their names."""
        block = self.block_of[rows[0]]
        forms = self.names.form_of[rows] - self.names.first_form[block]
        grades: Ints = self.names.matrices[block][forms][:, forms]
        return grades

    def forget_features(self) -> None:
        """The table refers back to its batch, so both would outlive their use until the next garbage collection."""
        vars(self).pop("table", None)

    @cached_property
    def claims(self) -> dict[int, Claim]:
        """By row, for the mentions that users have decided on."""
        return {row: claim for row, (work, at) in enumerate(self.mentions) if (claim := work.authors[at].claim)}

    @cached_property
    def table(self) -> MentionTable:
        return MentionTable(self)

    @cached_property
    def orcids(self) -> Orcids:
        return judge_orcids(self.blocks)

    @cached_property
    def names(self) -> NameForms:
        aliases = dict(self.orcids.aliases)
        for block in {int(self.block_of[row]) for row in self.claims}:
            aliases[block] = [*aliases.get(block, ()), *tied_aliases(self.blocks[block])]
        return NameForms(self.blocks, aliases)

    @cached_property
    def fields(self) -> Fields:
        return Fields(self.mentions, self.block_of, self.orcids)

    @cached_property
    def years(self) -> Floats:
        """NaN where unknown."""
        return np.array([mention.work.year or np.nan for mention in self.mentions], np.float32)


def _order(mention: Mention) -> tuple[str, int]:
    return mention.work.key, mention.position
