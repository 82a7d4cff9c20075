"""The workbench for one name."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from harvester.web.context import Store
from harvester.web.rendering import render

router = APIRouter()


@router.get("/workbench/{profile_id}")
def workbench(request: Request, store: Store, profile_id: int) -> HTMLResponse:
    return render(request, "workbench.html", profile=store.profile(profile_id))
