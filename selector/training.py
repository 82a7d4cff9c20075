"""Trains the selector: tries every method on labelled blocks that it has not learned from, and learns from that."""

from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, cast

import numpy as np

from disambig.arrays import Floats
from disambig.errors import DisambigError, describe_failure
from disambig.interrupts import heeding_interrupts
from disambig.labelled import LabelledSet, count_names
from disambig.method import MethodSpec, TrainableMethod
from selector.learning import learn
from selector.policy import Option
from selector.trials import Ground, Trials, try_method
from selector.variants import variants

FOLDS = 3
LEAST_NAMES = 12
Report = Callable[[str], None]


class Candidate(NamedTuple):
    spec: MethodSpec
    model_folder: Path | None
    learned_from_sets: bool
    """If so, it is trained anew for each fold: on blocks that it knows it would look better than it is."""


def train(
    candidates: Sequence[Candidate], sets: Sequence[LabelledSet], folder: Path, seed: int, report: Report, warn: Report
) -> None:
    if (names := count_names(sets)) < LEAST_NAMES:
        raise DisambigError(f"it needs labels under {LEAST_NAMES} names, each with several mentions, and found {names}")
    grounds = grounds_by_fold(sets, seed)
    sums: dict[Option, Floats] = {}
    for candidate in candidates:
        report(f"auto: trying {candidate.spec.name}")
        try:
            with heeding_interrupts():
                sums |= try_out_of_fold(candidate, sets, grounds, seed)
        except Exception as error:
            warn(f"auto leaves out {candidate.spec.name}, as it failed: {describe_failure(error)}")
    if not sums:
        raise DisambigError("no method could be tried")
    trials = Trials.of([ground for fold in grounds for ground in fold], sums)
    learn(trials, {spec.name: spec.cost for spec, _, _ in candidates}, seed, report).save(folder)


def grounds_by_fold(sets: Sequence[LabelledSet], seed: int) -> list[list[Ground]]:
    random = np.random.default_rng(seed)
    grounds: list[list[Ground]] = [[] for _ in range(FOLDS)]
    for source, whole in enumerate(sets):
        fold_of = whole.fold_of_blocks(FOLDS)
        for variant, labelled in variants(whole, random):
            for fold, own in enumerate(grounds):
                own.append(Ground(source, variant, labelled.subset(fold_of[labelled.label_blocks] == fold)))
    return grounds


def try_out_of_fold(
    candidate: Candidate, sets: Sequence[LabelledSet], grounds: list[list[Ground]], seed: int
) -> dict[Option, Floats]:
    method_class, by_fold = candidate.spec.load_class(), []
    for fold, own in enumerate(grounds):
        with TemporaryDirectory() as scratch:
            folder = candidate.model_folder
            if candidate.learned_from_sets:
                folder = Path(scratch)
                others = [s.subset(s.fold_of_blocks(FOLDS)[s.label_blocks] != fold) for s in sets]
                cast(type[TrainableMethod], method_class).train([s for s in others if s.mentions], folder, seed, _quiet)
            by_fold.append(try_method(candidate.spec.name, method_class(folder), own))
    return {option: np.concatenate([sums[option] for sums in by_fold]) for option in by_fold[0]}


def _quiet(_: str) -> None:
    """The folds' own figures would drown those of the selector."""
