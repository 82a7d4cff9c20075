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
from disambig.method import AdjustableMethod, Choice, Clustering, Method, PlacingMethod
from disambig.standing import NEW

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
    return placements | numbered_from(len(alone), _placements(batch, run_method(method, batch, [0])[0]))


def place_blocks(blocks: Sequence[Block], standing: Mapping[tuple[str, int], int], method: PlacingMethod) -> Placements:
    """`standing` has the profile of each mention that is not new, by work key and position."""
    batch = Batch(blocks)
    profiles = np.array([standing.get((work.key, position), NEW) for work, position in batch.mentions])
    return _placements(batch, _checked(method.place(batch, profiles), method, batch))


def _placements(batch: Batch, result: Clustering) -> Placements:
    people = enforce(batch, result.labels).tolist()
    batch.forget_features()
    sureness = [nan] * len(batch) if result.confidence is None else result.confidence.round(4).tolist()
    choices = [result.choices[block] if result.choices else None for block in batch.block_of.tolist()]
    return {
        (work.key, position): Placement(person, None if isnan(sure) else sure, choice)
        for (work, position), person, sure, choice in zip(batch.mentions, people, sureness, choices, strict=True)
    }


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


def numbered_from(first: int, placements: Placements) -> Placements:
    """So that the results of several calls can stand together."""
    return {key: Placement(first + person, sure, choice) for key, (person, sure, choice) in placements.items()}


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
