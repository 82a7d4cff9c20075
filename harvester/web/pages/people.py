"""Search, profiles and works."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import RedirectResponse
from pydantic import BeforeValidator, Field

from harvester.errors import UsageError
from harvester.records import Kind
from harvester.results import AffiliationPeriod, Found, ProfileWork, Search
from harvester.web.context import Store, Visiting
from harvester.web.pages.charts import KINDS, charts_of
from harvester.web.pages.paging import PageNumber, Pager
from harvester.web.privacy import check_visible, shown_to
from harvester.web.rendering import render

PROFILES_A_PAGE = 24
WORKS_A_PAGE = 50
MAIN_PERIODS = 4
LATEST_DECISIONS = 10

Words = Annotated[str, Query(max_length=200, pattern=r"^[^\x00]*$")]
# A form sends a field that is left blank as an empty text.
Year = Annotated[Annotated[int, Field(ge=1, le=9999)] | None, BeforeValidator(lambda text: text or None)]
Order = Literal["newest", "doubtful"]

router = APIRouter()


async def _search(
    name: Words = "",
    institution: Words = "",
    orcid: Words = "",
    topic: Words = "",
    kind: Annotated[list[Kind] | None, Query()] = None,
    from_year: Year = None,
    to_year: Year = None,
) -> Search:
    return Search(
        name.strip(),
        institution=institution.strip(),
        orcid=orcid.strip(),
        topic=topic.strip(),
        kinds=tuple(kind or ()),
        from_year=from_year,
        to_year=to_year,
    )


@router.get("/")
def search_page(
    request: Request, store: Store, visitor: Visiting, search: Annotated[Search, Depends(_search)], page: PageNumber = 1
) -> Response:
    pager = Pager(request, page, PROFILES_A_PAGE)
    try:
        found, fault = store.search(search, limit=pager.size, offset=pager.offset), ""
    except UsageError as error:  # The form stays, so that a slip in it can be put right.
        found, fault = Found([], 0), str(error)
    if found.total and page > pager.last(found.total):
        return RedirectResponse(pager.address(pager.last(found.total)))
    return render(
        request,
        "search.html",
        400 if fault else 200,
        fault=fault,
        search=search,
        found=shown_to(visitor, found),
        pager=pager,
        kinds=KINDS,
        is_filtered=search != Search(search.name),
        is_empty=not found.total and not store.search(Search(), limit=1).total,
    )


@router.get("/authors/{profile_id}")
def profile_page(
    request: Request, store: Store, visitor: Visiting, profile_id: int, order: Order = "newest", page: PageNumber = 1
) -> Response:
    check_visible(store, visitor, profile_id)
    profile = shown_to(visitor, store.profile(profile_id))
    if profile.id != profile_id:
        # Not for good: an undo may bring the id back.
        return RedirectResponse(f"/authors/{profile.id}")
    pager = Pager(request, page, WORKS_A_PAGE).within(len(profile.works))
    main_periods = _main_periods(profile.affiliations)
    return render(
        request,
        "profile.html",
        profile=profile,
        institution=_latest_institution(profile.affiliations),
        charts=charts_of(profile),
        main_periods=main_periods,
        other_periods=[period for period in profile.affiliations if period not in main_periods],
        works=_ordered(profile.works, order)[pager.offset : pager.offset + pager.size],
        order=order,
        pager=pager,
        decisions=store.decisions.history(profile.id, limit=LATEST_DECISIONS) if visitor.can_write else [],
    )


@router.get("/works/{work_id}")
def work_page(request: Request, store: Store, visitor: Visiting, work_id: int) -> Response:
    return render(request, "work.html", work=shown_to(visitor, store.work(work_id)))


def _ordered(works: list[ProfileWork], order: Order) -> list[ProfileWork]:
    newest = sorted(works, key=lambda work: (-(work.year or 0), work.title))
    if order == "newest":
        return newest
    return sorted(newest, key=lambda work: (work.confirmed, 1 if work.confidence is None else work.confidence))


def _main_periods(periods: list[AffiliationPeriod]) -> list[AffiliationPeriod]:
    """Those with the most works, still in order of time."""
    largest = sorted(periods, key=lambda period: -period.works)[:MAIN_PERIODS]
    return [period for period in periods if period in largest]


def _latest_institution(periods: list[AffiliationPeriod]) -> str:
    return max(periods, key=lambda period: (period.last_year or 0, period.works)).institution if periods else ""
