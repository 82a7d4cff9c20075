"""OpenRefine's reconciliation protocol. Other sites may read these answers, so they hold only what is public."""

from html import escape
from typing import Annotated, Any
from urllib.parse import parse_qs

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse

from harvester.api import Harvester
from harvester.errors import NotFoundError, UsageError
from harvester.profiles.matching import match_profiles
from harvester.results import ProfileSummary, Search
from harvester.web.api import reconciling_protocol as protocol
from harvester.web.api.json import as_json, documented
from harvester.web.api.reconciling_protocol import Candidate, Candidates, Suggestion, Suggestions
from harvester.web.context import Store
from harvester.web.privacy import public

MOST_CANDIDATES = 50
SUGGESTIONS = 10
router = APIRouter(prefix="/reconcile", tags=["reconciliation"])
_FORM_SCHEMA = {"type": "object", "properties": {"queries": {"type": "string", "description": "A batch, as JSON."}}}
_FORM = {"requestBody": {"content": {"application/x-www-form-urlencoded": {"schema": _FORM_SCHEMA}}}}


@router.get("", responses=documented(dict[str, Any]))
def manifest_or_batch(request: Request, store: Store, queries: str | None = None) -> Response:
    """The service's manifest; or with `queries`, what POST answers."""
    return as_json(protocol.manifest(str(request.base_url)) if queries is None else _answers(store, queries))


@router.post("", responses=documented(dict[str, Candidates]), openapi_extra=_FORM)
async def reconcile(request: Request, store: Store) -> Response:
    """The candidates for each query of a batch. The properties are `institution`, `orcid` and `topic`."""
    form = parse_qs((await request.body()).decode(errors="replace"))
    if not (queries := form.get("queries") or request.query_params.getlist("queries")):
        raise UsageError("send a URL-encoded form with the field `queries`")
    return as_json(await run_in_threadpool(_answers, store, queries[0]))


@router.get("/suggest/entity", responses=documented(Suggestions))
def suggest_profiles(store: Store, prefix: str = "", cursor: Annotated[int, Query(ge=0, le=10**9)] = 0) -> Response:
    found = public(store.search(Search(prefix), limit=SUGGESTIONS, offset=cursor)).profiles
    return as_json(Suggestions([Suggestion(str(one.id), one.name, _described(one)) for one in found]))


@router.get("/suggest/property", responses=documented(Suggestions))
def suggest_properties(prefix: str = "") -> Response:
    return as_json(Suggestions([Suggestion(p.id, p.name) for p in protocol.PROPERTIES if prefix.lower() in p.id]))


@router.get("/preview", response_class=HTMLResponse)
def preview(store: Store, id: int) -> HTMLResponse:
    if not store.is_listed(id):
        raise NotFoundError(f"there is no profile {id}")
    profile = public(store.summary(id))
    name, spellings, facts = map(escape, (profile.name, "; ".join(profile.spellings[:5]), _described(profile)))
    return HTMLResponse(f"<!doctype html><title>{name}</title><b>{name}</b><p>{facts}</p><p>Written {spellings}</p>")


def _answers(store: Harvester, queries: str) -> dict[str, Candidates]:
    return {key: public(_answer(store, query)) for key, query in protocol.read_queries(queries).items()}


def _answer(store: Harvester, query: protocol.Query) -> Candidates:
    try:
        matches = match_profiles(store, protocol.search_of(query), min(query.limit, MOST_CANDIDATES))
    except UsageError as error:
        return Candidates([], str(error))
    return Candidates(
        [
            Candidate(str(p.id), p.name, _described(p), score, certain, [protocol.PERSON])
            for p, score, certain in matches
        ]
    )


def _described(profile: ProfileSummary) -> str:
    years = "–".join(map(str, dict.fromkeys(filter(None, (profile.first_year, profile.last_year)))))
    works = f"{profile.works:,} work{'s' * (profile.works != 1)}"
    return " · ".join(filter(None, (profile.institution, works, years, ", ".join(profile.topics))))
