"""Puts the routes together."""

from pathlib import Path

from fastapi import Depends, FastAPI
from fastapi.staticfiles import StaticFiles

from harvester.api import Harvester
from harvester.web.access import Access
from harvester.web.api import decisions, harvests, profiles, reconciling, workbench
from harvester.web.api import schedules as schedule_api
from harvester.web.api.parameters import refuse_unknown_parameters
from harvester.web.background import Background
from harvester.web.context import mark_seen
from harvester.web.failures import answer_errors
from harvester.web.guard import Guard
from harvester.web.limits import SizeLimit
from harvester.web.pages import harvests as harvest_pages
from harvester.web.pages import people, review, signing
from harvester.web.pages import workbench as workbench_pages
from harvester.web.sessions import Sessions


def create_app(store: Harvester, access: Access | None = None, *, schedules: bool = False) -> FastAPI:
    """With `schedules`, it also runs the schedules that fall due."""
    access, sessions, background = access or Access(), Sessions(), Background(store, schedules=schedules)
    app = FastAPI(
        title="harvester",
        openapi_url="/api/openapi.json",
        docs_url=None,  # The stock documentation pages load their scripts from outside.
        redoc_url=None,
        lifespan=None if access.read_only else background.running,
    )
    app.state.store, app.state.access, app.state.sessions, app.state.background = store, access, sessions, background
    _add_routes(app)
    answer_errors(app)
    app.add_middleware(SizeLimit, upload_megabytes=store.settings.upload_megabytes)
    app.add_middleware(Guard, access=access, sessions=sessions)
    return app


def _add_routes(app: FastAPI) -> None:
    for module in (profiles, decisions, harvests, schedule_api, workbench):
        app.include_router(module.router, prefix="/api", dependencies=[Depends(refuse_unknown_parameters)])
    app.include_router(reconciling.router, prefix="/api")  # Its clients send more parameters than it needs.
    for module in (people, review, workbench_pages, harvest_pages, signing):
        app.include_router(module.router, include_in_schema=False, dependencies=[Depends(mark_seen)])
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
