"""Trains methods and the selector, and puts their models in place."""

import logging
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from disambig.labelled import LabelledSet
from disambig.method import MethodSpec, TrainableMethod
from harvester.errors import MethodError, UsageError
from harvester.resolve.running import method_failures, own_model
from selector import AUTO, by_rank

log = logging.getLogger(__name__)


class Training:
    """Writes into `output`. A method that is not trained here keeps its model in `models_dir`, or its shipped one."""

    def __init__(
        self,
        registered: Sequence[MethodSpec],
        models_dir: Path,
        output: Path,
        seed: int,
        keeps: Callable[[MethodSpec], bool] = lambda _: True,
    ) -> None:
        """`keeps` judges a model once it is written. In place of one that it refuses, the former is copied there."""
        self._keeps = keeps
        self._registered = by_rank(registered)
        self._models_dir, self._output, self._seed = models_dir, output, seed
        self.trained: dict[str, Path] = {}

    def run(self, specs: Sequence[MethodSpec], sets: Sequence[LabelledSet], *, strict: bool) -> None:
        """The selector comes last, as it tries the others. Unless `strict`, one that cannot learn is passed over."""
        failures, has_learned = [], False
        for spec in sorted(specs, key=lambda spec: spec.name == AUTO):
            try:
                if _learns(spec):
                    self._train(spec, sets)
                    has_learned = True
                elif strict:
                    raise UsageError(f"the method {spec.name} has nothing to train")
            except MethodError as error:
                if strict:
                    raise
                failures.append(str(error))
        if failures and not has_learned:
            raise MethodError("; ".join(failures))
        for failure in failures:
            log.warning("%s", failure)

    def _train(self, spec: MethodSpec, sets: Sequence[LabelledSet]) -> None:
        with replacing(self._output / spec.name) as fresh, method_failures(spec, "cannot be trained"):
            if spec.name == AUTO:
                self._train_selector(sets, fresh)
            else:
                cast(type[TrainableMethod], spec.load_class()).train(sets, fresh, self._seed, log.info)
        if self._keeps(spec):
            self.trained[spec.name] = self._output / spec.name
            return
        shutil.rmtree(self._output / spec.name)
        if former := own_model(self._models_dir, spec):
            shutil.copytree(former, self._output / spec.name)

    def _train_selector(self, sets: Sequence[LabelledSet], folder: Path) -> None:
        from selector.training import Candidate, train

        candidates = [Candidate(s, own_model(self._models_dir, s), s.name in self.trained) for s in self._registered]
        train(candidates, sets, folder, self._seed, log.info, log.warning)


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """An empty folder to fill. The former one stays until the new one is whole."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent, prefix=".training-") as scratch:
        fresh = Path(scratch, "new")
        fresh.mkdir()
        yield fresh
        if folder.exists():
            folder.rename(Path(scratch, "old"))
        fresh.rename(folder)


def _learns(spec: MethodSpec) -> bool:
    with method_failures(spec, "failed to load"):
        return spec.name == AUTO or issubclass(spec.load_class(), TrainableMethod)
