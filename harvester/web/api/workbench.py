"""The measures of one name's block."""

from fastapi import APIRouter, Response

from harvester.results import Workbench
from harvester.web.api.json import as_json, documented
from harvester.web.context import Store

router = APIRouter(tags=["workbench"])


@router.get("/workbench/{profile_id}", responses=documented(Workbench))
def workbench(store: Store, profile_id: int) -> Response:
    """A profile's namesakes, their doubtful mentions, and the scored links between them."""
    return as_json(store.workbench(profile_id))
