"""Trains a method and puts its model in place."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from disambig.labelled import LabelledSet
from disambig.method import MethodSpec, TrainableMethod
from harvester.errors import UsageError
from harvester.resolve.running import method_failures

log = logging.getLogger(__name__)


def trainable(specs: Iterable[MethodSpec], *, strict: bool) -> list[MethodSpec]:
    """Those that can learn. With `strict`, any other is an error."""
    found = []
    for spec in specs:
        with method_failures(spec, "failed to load"):
            learns = not spec.missing_modules() and issubclass(spec.load_class(), TrainableMethod)
        if learns:
            found.append(spec)
        elif strict:
            raise UsageError(f"the method {spec.name} has nothing to train")
    return found


def train_method(spec: MethodSpec, sets: Sequence[LabelledSet], models_dir: Path, seed: int) -> Path:
    """The former model stays until the new one is whole."""
    models_dir.mkdir(parents=True, exist_ok=True)
    folder = models_dir / spec.name
    with TemporaryDirectory(dir=models_dir, prefix=".training-") as scratch:
        fresh = Path(scratch, "new")
        fresh.mkdir()
        with method_failures(spec, "cannot be trained"):
            cast(type[TrainableMethod], spec.load_class()).train(sets, fresh, seed, log.info)
        if folder.exists():
            folder.rename(Path(scratch, "old"))
        fresh.rename(folder)
    return folder
