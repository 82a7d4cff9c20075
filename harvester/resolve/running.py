"""Runs a method on batches of blocks, in this process or in several. Workers need no store."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from disambig.blocking import Block
from disambig.clustering import Placements, cluster_blocks
from disambig.errors import DisambigError
from disambig.method import Method, MethodSpec
from harvester.errors import MethodError


class ChosenMethod(NamedTuple):
    spec: MethodSpec
    models_dir: Path

    def load(self) -> Method:
        """With the user's own model if `train` has written one."""
        folder = self.models_dir / self.spec.name
        trained_at = folder.stat().st_mtime_ns if folder.is_dir() else None
        with method_failures(self.spec, "failed to load"):
            return _load(self.spec, folder, trained_at)


@contextmanager
def method_failures(spec: MethodSpec, what_happened: str = "failed") -> Iterator[None]:
    """Whatever a method's code raises becomes an error that names the method."""
    try:
        yield
    except Exception as error:
        cause = str(error) if isinstance(error, DisambigError) else f"{type(error).__name__}: {error}"
        raise MethodError(f"the method {spec.name} {what_happened}: {cause}") from error


def cluster_batches(batches: Iterable[Sequence[Block]], method: ChosenMethod, jobs: int) -> Iterator[Placements]:
    """The results in order. Only a few batches are drawn ahead, so memory does not grow with their number."""
    if jobs == 1:
        return (_cluster(blocks, method) for blocks in batches)
    from joblib import Parallel, delayed

    parallel = Parallel(n_jobs=jobs, return_as="generator", batch_size=1)
    results: Iterator[Placements] = parallel(delayed(_cluster)(blocks, method) for blocks in batches)
    return results


def _cluster(blocks: Sequence[Block], method: ChosenMethod) -> Placements:
    loaded = method.load()
    with method_failures(method.spec):
        return cluster_blocks(blocks, loaded)


@lru_cache(maxsize=8)
def _load(spec: MethodSpec, folder: Path, trained_at: int | None) -> Method:
    return spec.load_class()(folder if trained_at else None)
