"""Trains a classifier for each name on its groups so far, and asks it whom each group resembles."""

from typing import NamedTuple

import numpy as np
import torch

from disambig.arrays import Floats, Ints, membership
from disambig.batch import Batch
from disambig.features.groups import Groups
from disambig.features.pairs import PairMeasures
from disambig.methods.neural import classifier
from disambig.methods.neural.inputs import build_inputs
from disambig.methods.torch_tools import repeatable

MOST_CLASSES = 150
PROPOSALS_PER_GROUP = 3
LEAST_STRANGERS = 32
# Whether more of each can only speak for one person (1) or only against (-1).
_VOTE_SIGNS = {"vote_over_new": 1, "vote_over_rivals": 0, "vote": 0, "vote_back": 1}
_NAME_SIGNS = {"rarity": 1, "agreement": 1, "same_spelling": 1, "east_asian": -1, "rival_names": -1}
_SIZE_SIGNS = {"smaller": 0, "larger": 0, "share_of_namesakes": 1, "groups_of_namesakes": -1}
SIGNS = _VOTE_SIGNS | _NAME_SIGNS | _SIZE_SIGNS


class Proposals(NamedTuple):
    """That the group of the mention `a` joins the group of `b`, which is no smaller."""

    a: Ints
    b: Ints
    signs: Floats
    """Proposals by `SIGNS`: what is weighed against the answer "someone new"."""


def propose(batch: Batch, labels: Ints, texts: Floats, strangers: Floats) -> Proposals:
    groups = Groups(batch.table, labels)
    found = [_votes_of_groups(groups, rows, texts, strangers) for rows in batch.namesakes() if np.ptp(labels[rows])]
    nothing = labels[:0], labels[:0], np.zeros((0, len(_VOTE_SIGNS)))
    a, b, votes = map(np.concatenate, zip(nothing, *found, strict=True))
    if len(a):
        allowed = PairMeasures(groups, a, b).strays == 0
        a, b, votes = a[allowed], b[allowed], votes[allowed]
    return Proposals(groups.first[a], groups.first[b], np.column_stack([votes, _name_signs(groups, a, b)]))


def _votes_of_groups(groups: Groups, rows: Ints, texts: Floats, strangers: Floats) -> tuple[Ints, Ints, Floats]:
    batch = groups.table.batch
    own, group_of = np.unique(groups.labels[rows], return_inverse=True)
    size, form = groups.size[own], groups.main_form[own]
    confirmed = np.array([row in batch.claims and batch.claims[row].tie > 0 for row in groups.first[own].tolist()])
    classes = np.lexsort((-size, ~confirmed))[:MOST_CLASSES]
    class_of = np.full(len(own), -1)
    class_of[classes] = np.arange(len(classes))

    with repeatable(0):
        strangers = strangers[: max(len(rows) // 2, LEAST_STRANGERS)]
        inputs = build_inputs([batch.mentions[row] for row in rows.tolist()], texts[rows], strangers)
        targets = torch.from_numpy(np.r_[class_of[group_of], np.full(len(strangers), len(classes))])
        by_mention = classifier.votes(classifier.fit(inputs, targets), inputs, targets[: len(rows)]).numpy()
    votes = membership(group_of) @ by_mention / size[:, None]

    fits = batch.names.agreement(form[:, None], form[classes]) > 0
    fits &= (size[:, None] <= size[classes]) & (own[:, None] != own[classes])
    rivals = votes[:, :-1] * fits
    best = np.argsort(-rivals, axis=1, kind="stable")[:, :PROPOSALS_PER_GROUP]
    a, place = np.nonzero(np.take_along_axis(rivals, best, axis=1))
    chosen = best[a, place]
    vote, new = votes[a, chosen], votes[a, -1]
    back = np.where(class_of[a] >= 0, votes[classes[chosen], class_of[a]], np.nan)
    new = np.maximum(new, 1e-9)
    shares = np.column_stack([vote / (vote + new), vote / (rivals.sum(axis=1)[a] + new), vote, back])
    return own[a], own[classes[chosen]], shares


def _name_signs(groups: Groups, a: Ints, b: Ints) -> Floats:
    names, form_a, form_b = groups.table.names, groups.main_form[a], groups.main_form[b]
    signs = [
        np.minimum(np.minimum(names.rarity[form_a], names.rarity[form_b]), 8),
        groups.table.batch.names.agreement(form_a, form_b),
        names.spelling[form_a] == names.spelling[form_b],
        names.east_asian[form_a],
        np.maximum(names.rivals[form_a], names.rivals[form_b]),
        groups.size[a],
        groups.size[b],
        (groups.size[a] + groups.size[b]) / groups.over_namesakes(groups.size)[a],
        groups.over_namesakes(groups.size > 0)[a],
    ]
    return np.column_stack(signs)
