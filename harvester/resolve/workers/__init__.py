"""Runs batches in this process, in several, or on a Dask cluster. Workers need no store."""

from contextlib import AbstractContextManager, nullcontext
from importlib.util import find_spec

from harvester.errors import MethodError, UsageError
from harvester.resolve.running import ChosenMethod
from harvester.resolve.workers.base import Workers


def open_workers(method: ChosenMethod, jobs: int, scheduler: str = "") -> AbstractContextManager[Workers]:
    if jobs < 1 or (scheduler and jobs > 1):
        raise UsageError("give either a number of jobs, from 1, or a scheduler")
    if scheduler:
        if not find_spec("distributed"):
            raise MethodError("a scheduler needs the extra `dask`: pip install '.[dask]' in the project's folder")
        from harvester.resolve.workers.dask_cluster import dask_cluster

        return dask_cluster(method, scheduler)
    if jobs > 1:
        from harvester.resolve.workers.processes import processes

        return processes(method, jobs)
    return nullcontext(Workers(method))


__all__ = ["Workers", "open_workers"]
