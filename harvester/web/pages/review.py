"""The review queue and the history."""

from collections.abc import Sequence
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import RedirectResponse

from harvester.api import Harvester
from harvester.results import LikelyPair, Suspect
from harvester.web.context import Store
from harvester.web.pages.cases import Side, grouped, sides_of_doubt, whole_side
from harvester.web.pages.paging import PageNumber, Pager
from harvester.web.rendering import render

DECISIONS_A_PAGE = 50
MOST_DOUBTFUL = 500
"""Of each list. The others move up as these are decided."""

Case = list[Suspect] | LikelyPair

router = APIRouter()


@router.get("/review")
def review_page(
    request: Request,
    store: Store,
    cases: Literal["works", "pairs"] | None = None,
    at: Annotated[int, Query(ge=1, le=10**9)] = 1,
) -> Response:
    """One case a page, since each decision may change the rest."""
    queue = store.review_queue(limit=MOST_DOUBTFUL)
    cases = cases or ("pairs" if queue.pairs and not queue.suspects else "works")
    found: Sequence[Case] = grouped(queue.suspects) if cases == "works" else queue.pairs
    if at > (last := max(len(found), 1)):
        return RedirectResponse(f"/review?cases={cases}&at={last}")
    case, sides = (found[at - 1], _sides(store, found[at - 1])) if found else (None, ())
    return render(request, "review.html", queue=queue, cases=cases, at=at, total=len(found), case=case, sides=sides)


@router.get("/history")
def history_page(request: Request, store: Store, profile: int | None = None, page: PageNumber = 1) -> Response:
    pager = Pager(request, page, DECISIONS_A_PAGE)
    # One more tells whether there is a next page.
    decisions = store.decisions.history(profile, limit=pager.size + 1, offset=pager.offset)
    return render(request, "history.html", decisions=decisions, profile=profile, pager=pager)


def _sides(store: Harvester, case: Case) -> tuple[Side, Side]:
    if isinstance(case, LikelyPair):
        return whole_side(store.profile(case.a.id)), whole_side(store.profile(case.b.id))
    return sides_of_doubt(store, case)
