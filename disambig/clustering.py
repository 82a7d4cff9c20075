"""Runs a method on blocks. All methods pass through here, so the rules are enforced once."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from disambig.batch import Batch
from disambig.blocking import Block
from disambig.constraints import enforce
from disambig.errors import DisambigError
from disambig.method import Method

BATCH_MENTIONS = 8000
Key = TypeVar("Key", int, str)


class Placement(NamedTuple):
    person: int
    """Numbered from 0 within one call of `cluster_blocks`."""
    confidence: float | None


Placements = dict[tuple[str, int], Placement]
"""By work key and position."""


def cluster_blocks(blocks: Sequence[Block], method: Method) -> Placements:
    alone = [block[0] for block in blocks if len(block) == 1]
    placements = {(work.key, position): Placement(person, 1.0) for person, (work, position) in enumerate(alone)}
    if len(alone) == len(blocks):
        return placements
    batch = Batch(block for block in blocks if len(block) > 1)
    labels, confidence = method.cluster(batch)
    if np.shape(labels) != (len(batch),):
        raise DisambigError(f"{type(method).__name__} gave {np.size(labels)} labels for {len(batch)} mentions")
    people = (enforce(batch, np.asarray(labels)) + len(alone)).tolist()
    confidences = [None] * len(batch) if confidence is None else np.asarray(confidence, float).round(4).tolist()
    for (work, position), person, sureness in zip(batch.mentions, people, confidences, strict=True):
        placements[work.key, position] = Placement(person, sureness)
    return placements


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
