"""Runs a method on batches of blocks, in this process or in several. Workers need no store."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from disambig.blocking import Block
from disambig.clustering import Placements, cluster_blocks
from disambig.errors import describe_failure
from disambig.method import Method, MethodSpec
from harvester.errors import MethodError
from selector import AUTO, by_rank

log = logging.getLogger(__name__)


class ChosenMethod(NamedTuple):
    spec: MethodSpec
    models_dir: Path
    registered: tuple[MethodSpec, ...] = ()
    """What `auto` may choose from."""

    def load(self) -> Method:
        """With the user's own model if `train` has written one."""
        with method_failures(self.spec, "failed to load"):
            return _current(self.models_dir, self.registered, self.spec)

    def usual(self) -> "ChosenMethod":
        """For `auto`, the method of the highest rank."""
        return self._replace(spec=by_rank(self.registered)[0]) if self.spec.name == AUTO else self


def own_model(models_dir: Path, spec: MethodSpec) -> Path | None:
    folder = models_dir / spec.name
    return folder if folder.is_dir() else None


@contextmanager
def method_failures(spec: MethodSpec, what_happened: str = "failed") -> Iterator[None]:
    """Whatever a method's code raises becomes an error that names the method."""
    try:
        yield
    except Exception as error:
        raise MethodError(f"the method {spec.name} {what_happened}: {describe_failure(error)}") from error


def cluster_batches(batches: Iterable[Sequence[Block]], method: ChosenMethod, jobs: int) -> Iterator[Placements]:
    """The results in order. Only a few batches are drawn ahead, so memory does not grow with their number."""
    if jobs == 1:
        results: Iterator[Placements] = (_cluster(blocks, method) for blocks in batches)
    else:
        from joblib import Parallel, delayed

        parallel = Parallel(n_jobs=jobs, return_as="generator", batch_size=1)
        results = parallel(delayed(_cluster)(blocks, method) for blocks in batches)
    warned = {""}
    for placements in results:
        for warning in sorted({choice.warning for _, _, choice in placements.values() if choice} - warned):
            log.warning("%s; the next best method stands in", warning)
            warned.add(warning)
        yield placements


def _cluster(blocks: Sequence[Block], method: ChosenMethod) -> Placements:
    loaded = method.load()
    with method_failures(method.spec):
        return cluster_blocks(blocks, loaded)


def _current(models_dir: Path, registered: tuple[MethodSpec, ...], spec: MethodSpec) -> Method:
    folder = own_model(models_dir, spec)
    return _load(models_dir, registered, spec, folder.stat().st_mtime_ns if folder else None)


@lru_cache(maxsize=16)
def _load(models_dir: Path, registered: tuple[MethodSpec, ...], spec: MethodSpec, _trained_at: int | None) -> Method:
    folder = own_model(models_dir, spec)
    if spec.name == AUTO:
        from selector.method import Selector

        return Selector(folder, registered, partial(_current, models_dir, registered))
    return spec.load_class()(folder)
