"""Trains on some names, and keeps each new model only if it does better on the others."""

import logging
import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from zlib import crc32

import numpy as np

from disambig.arrays import Flags
from disambig.blocking import name_of
from disambig.labelled import LabelledSet, count_names
from disambig.method import MethodSpec
from harvester.errors import InputError
from harvester.learn.evaluation import compare
from harvester.learn.training import Training, replacing
from harvester.progress import no_progress
from harvester.resolve.running import ChosenMethod, own_model

log = logging.getLogger(__name__)
LEAST_NAMES = 20
SHARE_HELD_ASIDE = 0.3


def improve(
    specs: Sequence[MethodSpec], current: ChosenMethod, labelled: LabelledSet, output: Path, seed: int, *, strict: bool
) -> dict[str, Path]:
    """`current` tells what is registered and where the models in use are. Returns the folders of those kept."""
    if (names := count_names([labelled])) < LEAST_NAMES:
        raise InputError(
            f"training needs {LEAST_NAMES} names that each have several mentions with a decision or an ORCID, and the "
            f"store has {names}: confirm the works of {LEAST_NAMES - names} more, or train on a labelled folder"
        )
    aside = _held_aside(labelled)
    held, kept = labelled.subset(aside), {}
    with TemporaryDirectory() as folder:
        trial = Path(folder)
        for spec in current.registered:
            if model := own_model(current.models_dir, spec):
                shutil.copytree(model, trial / spec.name)

        def is_better(spec: MethodSpec) -> bool:
            before, after = (
                compare(held, current._replace(spec=spec, models_dir=models), 1, no_progress).scores().b3_f1
                for models in (current.models_dir, trial)
            )
            verdict = "kept" if after > before else "dropped"
            log.info("%s: B3 F1 %.4f, and %.4f before, on the names held aside: %s", spec.name, after, before, verdict)
            return after > before

        training = Training(current.registered, current.models_dir, trial, seed, keeps=is_better)
        training.run(specs, [labelled.subset(~aside)], strict=strict)
        for name, model in training.trained.items():
            with replacing(output / name) as fresh:
                shutil.copytree(model, fresh, dirs_exist_ok=True)
            kept[name] = output / name
    return kept


def _held_aside(labelled: LabelledSet) -> Flags:
    """By a hash of the name, so that the models in use have not seen them in an earlier training either."""
    hashes = np.array([crc32(name.key.encode()) if (name := name_of(m.author)) else 0 for m in labelled.mentions])
    lowest = np.full(labelled.label_blocks.max() + 1, hashes.max())
    np.minimum.at(lowest, labelled.label_blocks, hashes)
    aside: Flags = (lowest <= np.quantile(lowest, SHARE_HELD_ASIDE))[labelled.label_blocks]
    return aside
