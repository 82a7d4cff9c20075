"""Harvests and schedules."""

from copy import copy
from datetime import UTC, datetime
from pathlib import PurePath
from typing import get_args

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from harvester.api import Harvester
from harvester.collect.queries import describe_query
from harvester.records import Kind
from harvester.results import Run, SourceInfo
from harvester.web.background import Background, Working
from harvester.web.context import Store
from harvester.web.rendering import render
from harvester.web.uploads import without_folder

JOBS_SHOWN = 5
RUNS_A_PAGE = 20
router = APIRouter()


@router.get("/harvests")
def harvests(request: Request, store: Store, background: Working, page: int = Query(1, ge=1, le=10**4)) -> HTMLResponse:
    values = {
        "sites": [source for source in store.sources() if _can_be_searched(source)],
        "kinds": get_args(Kind),
        "megabytes": store.settings.upload_megabytes,
    }
    return render(request, "harvests.html", 200, **values, **_activity(store, background, page))


def _can_be_searched(source: SourceInfo) -> bool:
    return bool(set(source.abilities) - {"urls"})


def _activity(store: Harvester, background: Background, page: int) -> dict[str, object]:
    # The jobs come first: once one is shown as done, its runs are shown as they ended.
    jobs = [copy(job) for n, job in enumerate(background.jobs.latest()) if n < JOBS_SHOWN or not job.is_over]
    runs = store.status(runs=page * RUNS_A_PAGE + 1).runs[(page - 1) * RUNS_A_PAGE :]
    return {
        "jobs": jobs,
        "runs": runs[:RUNS_A_PAGE],
        "page": page,
        "has_older": len(runs) > RUNS_A_PAGE,
        "taken_back": store.decisions.taken_back(),
        "schedules": store.schedules.list(),
        "has_worker": store.schedules.has_worker(),
        "now": datetime.now(UTC),
        "describe_query": describe_query,
        "origin_of": _origin_of,
        "without_folder": without_folder,
    }


def _origin_of(run: Run) -> str:
    return PurePath(run.source).name if run.action == "import" else run.source
