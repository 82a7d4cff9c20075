"""Runs a method on blocks. All methods pass through here, so the rules are enforced once."""

from collections.abc import Iterator, Mapping, Sequence
from math import isnan, nan
from typing import NamedTuple, TypeVar

import numpy as np

from disambig.arrays import renumber
from disambig.batch import Batch
from disambig.blocking import Block
from disambig.constraints import enforce
from disambig.errors import DisambigError
from disambig.method import AdjustableMethod, Choice, Clustering, Method

BATCH_MENTIONS = 8000
Key = TypeVar("Key", int, str)


class Placement(NamedTuple):
    person: int
    """Numbered from 0 within one call of `cluster_blocks`."""
    confidence: float | None
    choice: Choice | None = None


Placements = dict[tuple[str, int], Placement]
"""By work key and position."""


def cluster_blocks(blocks: Sequence[Block], method: Method) -> Placements:
    alone = [block[0] for block in blocks if len(block) == 1]
    placements = {(work.key, position): Placement(person, 1.0) for person, (work, position) in enumerate(alone)}
    if len(alone) == len(blocks):
        return placements
    batch = Batch(block for block in blocks if len(block) > 1)
    [(labels, confidence, choices)] = run_method(method, batch, [0])
    people = (enforce(batch, labels) + len(alone)).tolist()
    batch.forget_features()
    sureness = [nan] * len(batch) if confidence is None else confidence.round(4).tolist()
    for row, ((work, position), block) in enumerate(zip(batch.mentions, batch.block_of.tolist(), strict=True)):
        known = None if isnan(sureness[row]) else sureness[row]
        placements[work.key, position] = Placement(people[row], known, choices[block] if choices else None)
    return placements


def run_method(method: Method, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
    """The method's answer at each strictness, checked for its form. The rules are not yet enforced."""
    if isinstance(method, AdjustableMethod):
        results = method.cluster_at(batch, strictnesses)
    else:
        results = [method.cluster(batch)] * len(strictnesses)
    return [_checked(result, method, batch) for result in results]


def _checked(result: Clustering, method: Method, batch: Batch) -> Clustering:
    labels, confidence, choices = result
    for what, values in (("labels", labels), ("confidences", confidence)):
        if values is not None and np.shape(values) != (len(batch),):
            raise DisambigError(f"{type(method).__name__} gave {np.size(values)} {what} for {len(batch)} mentions")
    return Clustering(
        renumber(np.asarray(labels)), None if confidence is None else np.asarray(confidence, float), choices
    )


def plan_batches(sizes: Mapping[Key, int], limit: int = BATCH_MENTIONS) -> Iterator[list[Key]]:
    """Packs blocks into batches of about `limit` mentions, largest first, so that no long job starts last."""
    batch: list[Key] = []
    mentions = 0
    for key in sorted(sizes, key=lambda key: (-sizes[key], key)):
        if batch and mentions + sizes[key] > limit:
            yield batch
            batch, mentions = [], 0
        batch.append(key)
        mentions += sizes[key]
    if batch:
        yield batch
