"""Loads a method, and runs it on one batch of blocks."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from disambig.blocking import Block
from disambig.clustering import Placements, cluster_blocks, numbered_from, place_blocks
from disambig.errors import describe_failure
from disambig.interrupts import heeding_interrupts
from disambig.method import Method, MethodSpec, PlacingMethod
from harvester.errors import MethodError, UsageError
from selector import AUTO, by_rank

log = logging.getLogger(__name__)
Able = TypeVar("Able", bound=Method)


class ChosenMethod(NamedTuple):
    spec: MethodSpec
    models_dir: Path
    registered: tuple[MethodSpec, ...] = ()
    """What `auto` may choose from."""

    def load(self) -> Method:
        """With the user's own model if `train` has written one."""
        with method_failures(self.spec, "failed to load"):
            return _current(self.models_dir, self.registered, self.spec)

    def able_to(self, ability: type[Able]) -> tuple["ChosenMethod", Able]:
        """This method; or for `auto`, the one of the highest rank that has the ability."""
        for spec in by_rank(self.registered) if self.spec.name == AUTO else [self.spec]:
            if isinstance(method := self._replace(spec=spec).load(), ability):
                return self._replace(spec=spec), method
        raise UsageError(f"the method {self.spec.name} cannot do {ability.__name__.removesuffix('Method').lower()}")


class Task(NamedTuple):
    """One batch of work."""

    to_cluster: Sequence[Block]
    to_place: Sequence[Block] = ()
    standing: Mapping[tuple[str, int], int] = {}
    """The profile of each mention in `to_place` that has one, by work key and position."""


def own_model(models_dir: Path, spec: MethodSpec) -> Path | None:
    folder = models_dir / spec.name
    return folder if folder.is_dir() else None


@contextmanager
def method_failures(spec: MethodSpec, what_happened: str = "failed") -> Iterator[None]:
    """Whatever a method's code raises becomes an error that names the method."""
    try:
        with heeding_interrupts():
            yield
    except Exception as error:
        raise MethodError(f"the method {spec.name} {what_happened}: {describe_failure(error)}") from error


def warnings_in(placements: Placements) -> set[str]:
    return {choice.warning for _, _, choice in placements.values() if choice and choice.warning}


def tell_once(warnings: set[str], told: set[str]) -> None:
    for warning in sorted(warnings - told):
        log.warning("%s; the next best method stands in", warning)
    told |= warnings


def run_task(task: Task, method: ChosenMethod) -> Placements:
    placements: Placements = {}
    if task.to_cluster:
        loaded = method.load()
        with method_failures(method.spec):
            placements = cluster_blocks(task.to_cluster, loaded)
    if task.to_place:
        chosen, placer = method.able_to(PlacingMethod)
        with method_failures(chosen.spec, "failed to place new mentions"):
            placed = place_blocks(task.to_place, task.standing, placer)
        placements |= numbered_from(len(placements), placed)
    return placements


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
