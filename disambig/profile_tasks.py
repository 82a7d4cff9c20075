"""Scores placing and auditing on labelled data: WhoIsWho's real-time assignment and incorrect-assignment detection."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from statistics import mean
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from sklearn.metrics import average_precision_score, roc_auc_score

from disambig.arrays import Ints, renumber
from disambig.batch import Batch
from disambig.blocking import Block
from disambig.clustering import plan_batches
from disambig.constraints import enforce
from disambig.labelled import UNKNOWN, LabelledSet
from disambig.method import AuditingMethod, PlacingMethod
from disambig.standing import NEW, oldest
from disambig.works import Claim, Mention

SHARE_CONFIRMED = 0.8
LEAST_HOST = 8


class AssignmentScores(NamedTuple):
    weighted_f1: float | None
    """Of precision and recall for each known person, weighted by their new mentions."""
    newcomers_kept_apart: float | None
    """Of the new mentions by people who had no profile, the share that were put in none."""


class AuditScores(NamedTuple):
    """Means over the profiles that were tampered with."""

    auc: float | None
    map: float | None


def score_placing(whole: LabelledSet, method: PlacingMethod) -> AssignmentScores:
    """The oldest four fifths of the works are confirmed, and the rest arrive."""
    labelled = whole.subset(whole.people != UNKNOWN)
    known = np.where(oldest(labelled.mentions, SHARE_CONFIRMED), labelled.people, NEW)
    truths, guesses = [], []
    for batch, rows in _batches(
        labelled, [[_confirmed(m, known[labelled.row_of[m.work.key, m.position]]) for m in b] for b in labelled.blocks]
    ):
        standing = known[rows]
        labels = enforce(batch, method.place(batch, standing).labels)
        owner = np.full(len(batch), NEW)
        owner[labels[standing != NEW]] = standing[standing != NEW]
        truths += labelled.people[rows][standing == NEW].tolist()
        guesses += owner[labels][standing == NEW].tolist()
    return _assignment_scores(truths, guesses, set(known.tolist()))


def score_audit(whole: LabelledSet, method: AuditingMethod) -> AuditScores:
    """Each profile of eight mentions or more takes in whole namesakes, up to half its size."""
    labelled = whole.subset(whole.people != UNKNOWN)
    areas, precisions = [], []
    for batch, rows in _batches(labelled, labelled.blocks):
        people = renumber(labelled.people[rows] * len(batch.blocks) + batch.block_of)
        hosts = _with_intruders(people, batch.block_of)
        suspicion = method.audit(batch, renumber(hosts)).suspicion
        for own in (hosts == host for host in np.unique(hosts[hosts != people])):
            areas.append(float(roc_auc_score((hosts != people)[own], suspicion[own])))
            precisions.append(float(average_precision_score((hosts != people)[own], suspicion[own])))
    return AuditScores(mean(areas), mean(precisions)) if areas else AuditScores(None, None)


def _batches(labelled: LabelledSet, blocks: list[Block]) -> Iterator[tuple[Batch, Ints]]:
    for numbers in plan_batches(dict(enumerate(map(len, blocks)))):
        batch = Batch(blocks[number] for number in numbers)
        yield batch, labelled.rows(batch.mentions)


def _confirmed(mention: Mention, person: int) -> Mention:
    if person == NEW:
        return mention
    authors = list(mention.work.authors)
    authors[mention.position] = replace(mention.author, claim=Claim(int(person) + 1, str(person)))
    return Mention(replace(mention.work, authors=tuple(authors)), mention.position)


def _assignment_scores(truths: list[int], guesses: list[int], known: set[int]) -> AssignmentScores:
    due, given = Counter(truth for truth in truths if truth in known), Counter(guesses)
    right = Counter(truth for truth, guess in zip(truths, guesses, strict=True) if truth == guess)
    apart = [guess == NEW for truth, guess in zip(truths, guesses, strict=True) if truth not in known]
    f1 = None
    if due:
        precision = sum(count * right[person] / max(given[person], 1) for person, count in due.items()) / due.total()
        recall = right.total() / due.total()
        f1 = 2 * precision * recall / (precision + recall) if recall else 0.0
    return AssignmentScores(f1, mean(apart) if apart else None)


def _with_intruders(people: Ints, block_of: Ints) -> Ints:
    """Each mention's profile, known by its main person."""
    sizes, host_of = np.bincount(people).tolist(), np.arange(people.max() + 1)
    namesakes = defaultdict(set)
    for person, block in zip(people.tolist(), block_of.tolist(), strict=True):
        namesakes[block].add(person)
    for own in namesakes.values():
        free = sorted(own, key=lambda person: (-sizes[person], person))
        while free and sizes[host := free.pop(0)] >= LEAST_HOST:
            room = sizes[host] // 2
            for guest in free.copy():
                if sizes[guest] <= room:
                    room, host_of[guest] = room - sizes[guest], host
                    free.remove(guest)
    return host_of[people]
