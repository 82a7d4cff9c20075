"""Recurring harvests."""

from fastapi import APIRouter, Response

from harvester.results import Schedule
from harvester.web.api.harvest_bodies import Named, Recurring
from harvester.web.api.json import as_json, documented
from harvester.web.context import Store

router = APIRouter(tags=["schedules"])


@router.get("/schedules", responses=documented(list[Schedule]))
def schedules(store: Store) -> Response:
    return as_json(store.schedules.list())


@router.post("/schedules", responses=documented(Schedule))
def add_schedule(asked: Recurring, store: Store) -> Response:
    """It runs only while a worker does: `serve --schedules`, or `schedule run`."""
    timing = {"cron": asked.cron, "every": asked.every, "zone": asked.zone}
    return as_json(store.schedules.add(asked.name, asked.query(), asked.sources, **timing))


@router.post("/schedules/remove", responses=documented(list[Schedule]))
def remove_schedule(asked: Named, store: Store) -> Response:
    """Its records and runs stay. Answers with the schedules that are left."""
    store.schedules.remove(asked.name)
    return as_json(store.schedules.list())
