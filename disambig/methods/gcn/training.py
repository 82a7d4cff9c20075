"""Trains the network once, on labelled blocks and on copies thinned to look like real harvests."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, triplet_margin_loss

from disambig.errors import DisambigError
from disambig.hac import forbidden
from disambig.labelled import UNKNOWN, LabelledSet
from disambig.methods.gcn.clustering import cluster
from disambig.methods.gcn.graph import Graph, build_graph
from disambig.methods.gcn.network import Network
from disambig.sampling import Sample, mean_f1, samples

STEPS = 700
LEARNING_RATE = 0.01
MENTIONS_PER_STEP = 350
TRIPLET_MARGIN = 0.3
CUTS = tuple(np.arange(0.3, 0.91, 0.05))


class Lesson(NamedTuple):
    """The matrices are mentions by mentions."""

    graph: Graph
    same: Tensor
    weight: Tensor
    """What a mistake on the pair would cost in B3; 0 where the answer is unknown or the rules give it."""


def train(sets: Sequence[LabelledSet], seed: int, report: Callable[[str], None]) -> Network:
    parts = samples(sets, MENTIONS_PER_STEP, np.random.default_rng(seed))
    lessons = [_lesson(sample) for sample in parts]
    if not any((lesson.weight * ~lesson.same).any() for lesson in lessons):
        raise DisambigError("it needs labelled namesakes, and found none")
    network = Network()
    steps = min(STEPS, 20 * len(lessons))
    for layers in (network.projection, network.convolutions):
        layers.requires_grad_(steps == STEPS)  # On few labels they would learn each person's words by heart.
    optimiser = torch.optim.AdamW(network.parameters(), LEARNING_RATE, weight_decay=0.02)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, steps, pct_start=0.15)
    chances = torch.tensor([sample.weight for sample in parts])
    for number in torch.multinomial(chances, steps, replacement=True).tolist():
        lesson = lessons[number]
        optimiser.zero_grad()
        torch.autograd.backward(_pair_loss(network, lesson) + _triplet_loss(network, lesson))
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimiser.step()
        schedule.step()

    whole = [sample for sample in parts if not sample.is_copy]
    scores = mean_f1(whole, [cluster(sample.batch, network, CUTS) for sample in whole])
    best = np.flatnonzero(scores == scores.max())  # On few labels many cuts tie, and the outer ones are rash.
    network.cut.fill_(CUTS[best[len(best) // 2]])
    report(f"gcn: B3 F1 {scores.max():.4f} on what it was trained on")
    return network


def _lesson(sample: Sample) -> Lesson:
    people, names = sample.people, sample.label_blocks
    labelled = people != UNKNOWN
    open_pairs = np.zeros((len(people), len(people)), bool)
    for rows in sample.batch.namesakes():
        open_pairs[np.ix_(rows, rows)] = ~forbidden(sample.batch, rows)
    open_pairs &= (names == names[:, None]) & (labelled | labelled[:, None])
    sizes = np.where(labelled, np.bincount(people + 1)[people + 1], 5)
    weight = open_pairs * 2 / (sizes + sizes[:, None]) / max(labelled.sum(), 1)
    return Lesson(build_graph(sample.batch), torch.tensor(people == people[:, None]), torch.tensor(weight).float())


def _pair_loss(network: Network, lesson: Lesson) -> Tensor:
    log_odds = network.log_odds(network(lesson.graph))
    return binary_cross_entropy_with_logits(log_odds, lesson.same.float(), lesson.weight, reduction="sum")


def _triplet_loss(network: Network, lesson: Lesson) -> Tensor:
    """A work's text is to lie nearer to another of its author's than to one of a namesake's."""
    has_text = lesson.graph.text.any(1)
    known = (lesson.weight > 0) & has_text & has_text[:, None]
    own, foreign = known & lesson.same, known & ~lesson.same
    anchors = own.any(1) & foreign.any(1)
    if not anchors.any():
        return torch.zeros(())
    text = network.project(lesson.graph.text)
    positive, negative = (torch.multinomial(pairs[anchors].float(), 1)[:, 0] for pairs in (own, foreign))
    return triplet_margin_loss(text[anchors], text[positive], text[negative], margin=TRIPLET_MARGIN)
