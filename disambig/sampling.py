"""Samples of labelled blocks that look like real harvests, to train on."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from disambig.arrays import Flags, Floats, Ints
from disambig.batch import Batch
from disambig.clustering import plan_batches
from disambig.constraints import enforce
from disambig.labelled import UNKNOWN, LabelledSet
from disambig.metrics import Comparison
from disambig.thinning import random_thinning, thin

MOST_THINNED_MENTIONS = 600
SMALLEST_BLOCK, LARGEST_SMALL_BLOCK = 3, 40


class Sample(NamedTuple):
    """Some blocks of one labelled set. The arrays have a row for each mention of the batch."""

    source: int
    """The number of its set."""
    batch: Batch
    label_blocks: Ints
    people: Ints
    weight: float
    """Its share of the whole. Each set counts alike."""
    is_copy: bool


def samples(sets: Sequence[LabelledSet], size: int, random: np.random.Generator) -> list[Sample]:
    """The sets and their copies, in batches of about `size` mentions. Larger names are thinned to that."""
    found: list[Sample] = []
    for source, whole in enumerate(sets):
        labelled = capped(whole.subset(near_labels(whole, random)), size, random)
        for part, weight in [(labelled, 1.0), *copies(labelled, random)]:
            found += _in_batches(source, part, size, weight, is_copy=part is not labelled)
    return found


def mean_f1(parts: Sequence[Sample], results: Sequence[Ints]) -> Floats:
    """The mean B3 F1 over the sets, for each of several settings. Each result is settings by mentions."""
    sums = np.zeros((max(part.source for part in parts) + 1, len(results[0]), 3))
    for part, by_setting in zip(parts, results, strict=True):
        for setting, labels in enumerate(by_setting):
            scores = Comparison(part.label_blocks, part.people, enforce(part.batch, labels)).scores()
            sums[part.source, setting] += scores.mentions * np.array([scores.b3_precision, scores.b3_recall, 1])
    precision, recall, mentions = sums[sums[:, 0, 2] > 0].transpose(2, 0, 1)
    means: Floats = (2 * precision * recall / (precision + recall) / mentions).mean(axis=0)
    return means


def _in_batches(source: int, labelled: LabelledSet, size: int, weight: float, *, is_copy: bool) -> Iterator[Sample]:
    known = labelled.people != UNKNOWN
    blocks = [block for block in labelled.blocks if len(block) > 1 and known[labelled.rows(block)].any()]
    for numbers in plan_batches(dict(enumerate(map(len, blocks))), size):
        batch = Batch(blocks[number] for number in numbers)
        rows = labelled.rows(batch.mentions)
        share = weight * known[rows].sum() / known.sum()
        yield Sample(source, batch, labelled.label_blocks[rows], labelled.people[rows], share, is_copy)


def copies(labelled: LabelledSet, random: np.random.Generator) -> Iterator[tuple[LabelledSet, float]]:
    """With fields knocked out, as sites give them; and with few mentions of each name, as a keyword search has."""
    blocks, people = labelled.label_blocks, labelled.people
    # A keyword search meets many people once, whereas labelled blocks are filled by a few prolific ones.
    evenly = np.where(people == UNKNOWN, 0.2, np.bincount(people + 1)[people + 1] ** -0.7)

    def thinned(copy: LabelledSet) -> LabelledSet:
        return thin(copy, [random_thinning(random) for _ in range(blocks.max() + 1)], random)

    as_found = np.ones(len(blocks))
    yield thinned(_sample(labelled, MOST_THINNED_MENTIONS, as_found, random)), 0.4
    yield few_of_each_name(labelled, as_found, random), 0.1
    for odds in (as_found, evenly, evenly, evenly):
        yield thinned(few_of_each_name(labelled, odds, random)), 0.05


def few_of_each_name(labelled: LabelledSet, odds: Floats, random: np.random.Generator) -> LabelledSet:
    """`odds` is how likely each row is to stay, beside the others of its name."""
    shares = random.random(int(labelled.label_blocks.max(initial=-1)) + 1)
    return _sample(labelled, SMALLEST_BLOCK * (LARGEST_SMALL_BLOCK / SMALLEST_BLOCK) ** shares, odds, random)


def _sample(labelled: LabelledSet, wanted: Floats | int, odds: Floats, random: np.random.Generator) -> LabelledSet:
    blocks = labelled.label_blocks
    scale = wanted / np.maximum(np.bincount(blocks, odds), 1e-9)
    return labelled.subset(random.random(len(blocks)) < odds * scale[blocks])


def near_labels(labelled: LabelledSet, random: np.random.Generator) -> Flags:
    """Unlabelled mentions teach nothing unless their names fit a labelled one; a tenth of the rest stay as a crowd."""
    kept: Flags = labelled.people != UNKNOWN
    if kept.all():
        return kept
    batch = Batch(labelled.blocks)
    rows, form_of = labelled.rows(batch.mentions), batch.names.form_of
    fits = batch.names.compatible(1) @ np.bincount(form_of, kept[rows])
    kept[rows] |= fits[form_of] > 0
    return kept | (random.random(len(kept)) < 0.1)


def capped(labelled: LabelledSet, most: int, random: np.random.Generator) -> LabelledSet:
    """With at most about `most` mentions under each name."""
    sizes = np.bincount(labelled.label_blocks)[labelled.label_blocks]
    return labelled.subset(random.random(len(sizes)) < most / sizes)
