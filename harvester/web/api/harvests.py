"""Harvests, uploads and their runs."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from msgspec import Struct

from harvester.api import Harvester
from harvester.collect.queries import describe_query
from harvester.errors import UsageError
from harvester.results import Run
from harvester.web import outcomes
from harvester.web.api.harvest_bodies import Harvest
from harvester.web.api.json import as_json, documented
from harvester.web.background import Working
from harvester.web.context import Store, Visiting
from harvester.web.jobs import Job, Jobs, Outcome
from harvester.web.uploads import receive_file

router = APIRouter(tags=["harvests"])
FileName = Annotated[str, Query(description="What to call the file in the list of runs.")]
_FILE_BODY = {"requestBody": {"required": True, "content": {"application/octet-stream": {}}}}


class RunPage(Struct):
    runs: list[Run]
    total: int


@router.get("/harvests", responses=documented(list[Job]))
def jobs(background: Working) -> Response:
    """The latest jobs since the server started, newest first. They run one at a time."""
    return as_json(background.jobs.latest())


@router.post("/harvests", responses=documented(Job))
def start_harvest(asked: Harvest, store: Store, background: Working) -> Response:
    """Answers at once with a job to watch. Only the sources' configured addresses are asked."""
    query, known = asked.query(), [source.name for source in store.sources() if source.abilities]
    if unknown := set(asked.sources).difference(known):
        raise UsageError(f"there is no source to search named {min(unknown)!r}; choose from {', '.join(known)}")
    title = f"Harvest: {describe_query(query)}"
    return as_json(background.jobs.add(title, lambda own: outcomes.of_report(own.harvest(query, asked.sources))))


@router.post("/harvests/import", responses=documented(Job), openapi_extra=_FILE_BODY)
async def upload_records(request: Request, background: Working, name: FileName = "") -> Response:
    """The body is an export file, in any format that `import` reads."""

    def work(store: Harvester, path: Path) -> Outcome:
        return outcomes.of_report(store.import_files(path))

    return await _upload(request, name, background.jobs, "Import", work)


@router.post("/harvests/confirm", responses=documented(Job), openapi_extra=_FILE_BODY)
async def upload_authorships(request: Request, background: Working, visitor: Visiting, name: FileName = "") -> Response:
    """The body is a table of `record, position, person`. Rows that contradict a decision are skipped."""

    def work(store: Harvester, path: Path) -> Outcome:
        return outcomes.of_confirming(store.decisions.confirm(path, by=visitor.name, note=f"from {path.name}"))

    return await _upload(request, name, background.jobs, "Confirm", work)


@router.get("/harvests/{job_id:int}", responses=documented(Job))
def job(job_id: int, background: Working) -> Response:
    return as_json(background.jobs.by_id(job_id))


@router.post("/harvests/{job_id:int}/stop", responses=documented(Job))
def stop_job(job_id: int, background: Working) -> Response:
    """It ends after its current page or batch. What is stored stays."""
    stopping = background.jobs.by_id(job_id)
    stopping.is_stopping = not stopping.is_over
    return as_json(stopping)


@router.get("/runs", responses=documented(RunPage))
def runs(
    store: Store, limit: Annotated[int, Query(ge=1, le=1000)] = 50, offset: Annotated[int, Query(ge=0, le=10**6)] = 0
) -> Response:
    """Each file of an import and each source of a harvest, newest first. The decision `take-back` takes one back."""
    return as_json(RunPage(store.status(runs=offset + limit).runs[offset:], store.count_runs()))


async def _upload(
    request: Request, name: str, queue: Jobs, action: str, work: Callable[[Harvester, Path], Outcome]
) -> Response:
    with ExitStack() as held:
        path = await receive_file(request, name, held)
        return as_json(queue.add(f"{action}: {path.name}", lambda store: work(store, path), held))
