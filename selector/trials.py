"""Runs methods on labelled blocks, at every strictness, and keeps how well each did on each block."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from disambig.arrays import Flags, Floats, Ints, numbered
from disambig.batch import Batch
from disambig.clustering import BATCH_MENTIONS, plan_batches, run_method
from disambig.constraints import enforce
from disambig.labelled import UNKNOWN, LabelledSet
from disambig.method import STRICTNESSES, AdjustableMethod, Method
from disambig.metrics import Comparison
from selector.description import Description
from selector.policy import Option
from selector.variants import FULL


class Ground:
    """The blocks of a labelled set on which a choice can matter. Arrays have a row for each."""

    def __init__(self, source: int, variant: str, labelled: LabelledSet) -> None:
        self.source, self.variant = source, variant
        known = labelled.people != UNKNOWN
        blocks = [block for block in labelled.blocks if len(block) > 1 and known[labelled.rows(block)].any()]
        plans = plan_batches(dict(enumerate(map(len, blocks))), BATCH_MENTIONS)
        self._plans = [[blocks[number] for number in numbers] for numbers in plans]
        self._labelled = labelled

    def batches(self) -> Iterable[tuple[Batch, Ints, Ints]]:
        """Each with the label block and the person of its mentions."""
        for blocks in self._plans:
            batch = Batch(blocks)
            rows = self._labelled.rows(batch.mentions)
            yield batch, self._labelled.label_blocks[rows], self._labelled.people[rows]
            batch.forget_features()


def try_method(name: str, method: Method, grounds: Sequence[Ground]) -> dict[Option, Floats]:
    """For each of its options: blocks by B3 precision and recall, summed over the labelled mentions."""
    strictnesses = list(STRICTNESSES) if isinstance(method, AdjustableMethod) else [0]
    sums: dict[Option, list[Floats]] = {Option(name, strictness): [np.zeros((0, 2))] for strictness in strictnesses}
    for batch, label_blocks, people in (each for ground in grounds for each in ground.batches()):
        for option, result in zip(sums, run_method(method, batch, strictnesses), strict=True):
            by_mention = Comparison(label_blocks, people, enforce(batch, result.labels)).b3_by_mention()
            sums[option].append(np.add.reduceat(by_mention, batch.bounds[:-1]))
    return {option: np.concatenate(parts) for option, parts in sums.items()}


@dataclass(frozen=True)
class Trials:
    """Every array has a row for each block."""

    fact_names: list[str]
    facts: Floats
    vectors: Floats
    sources: Ints
    variants: list[str]
    names: Ints
    """Its label block, which its copies share. Folds are cut by this."""
    mentions: Floats
    """How many are labelled."""
    sums: dict[Option, Floats]
    """As `try_method` gives them."""

    @classmethod
    def of(cls, grounds: Sequence[Ground], sums: dict[Option, Floats]) -> "Trials":
        parts, variants, fact_names = [], [], []
        for ground in grounds:
            for batch, label_blocks, people in ground.batches():
                description, starts = Description(batch), batch.bounds[:-1]
                sources, labelled = (
                    np.full(len(starts), ground.source),
                    np.add.reduceat(1.0 * (people != UNKNOWN), starts),
                )
                parts.append((description.fact_matrix, description.vectors, sources, label_blocks[starts], labelled))
                variants += [ground.variant] * len(starts)
                fact_names = list(description.facts)
        facts, vectors, sources, names, mentions = map(np.concatenate, zip(*parts, strict=True))
        return cls(fact_names, facts, vectors, sources, variants, names, mentions, sums)

    @cached_property
    def is_full(self) -> Flags:
        full: Flags = np.array(self.variants) == FULL
        return full

    @cached_property
    def parts(self) -> Ints:
        """Numbers each variant of each set."""
        return numbered([f"{source} {variant}" for source, variant in zip(self.sources, self.variants, strict=True)])

    def f1(self, sums: Floats, rows: Flags) -> float:
        """The mean B3 F1 over the sets and variants among the rows."""
        parts = np.unique(self.parts[rows], return_inverse=True)[1]
        precision, recall = (
            np.bincount(parts, column) / np.bincount(parts, self.mentions[rows]) for column in sums[rows].T
        )
        return float((2 * precision * recall / (precision + recall)).mean())

    def full_and_thinned(self, sums: Floats) -> tuple[float, float]:
        return self.f1(sums, self.is_full), self.f1(sums, ~self.is_full)

    def oracle(self) -> Floats:
        """The sums if each block got its best option."""
        stacked = np.stack(list(self.sums.values()))
        best: Floats = stacked[stacked.sum(axis=2).argmax(axis=0), np.arange(len(self.mentions))]
        return best
