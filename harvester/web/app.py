"""Puts the routes together."""

from pathlib import Path

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from harvester.api import Harvester
from harvester.web.api import decisions, harvests, profiles, reconciling, workbench
from harvester.web.pages import harvests as harvest_pages
from harvester.web.pages import people, review
from harvester.web.pages import workbench as workbench_pages


def create_app(store: Harvester) -> FastAPI:
    # The stock documentation pages load their scripts from outside.
    app = FastAPI(title="harvester", openapi_url="/api/openapi.json", docs_url=None, redoc_url=None)
    app.state.store = store
    for module in (profiles, reconciling, decisions, harvests, workbench):
        app.include_router(module.router, prefix="/api")
    for module in (people, review, workbench_pages, harvest_pages):
        app.include_router(module.router, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    return app
