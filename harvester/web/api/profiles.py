"""Finds and shows profiles and works."""

from io import StringIO
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import RedirectResponse
from msgspec.structs import asdict

from harvester.errors import NotFoundError
from harvester.results import Evidence, Found, MentionRef, Profile, Queue, Search, Selection, WorkDetails
from harvester.web.api.json import as_json, documented
from harvester.web.context import Store, Visiting
from harvester.web.privacy import check_visible, shown_to

router = APIRouter(tags=["profiles"])
Limit = Annotated[int, Query(ge=1, le=1000)]
Offset = Annotated[int, Query(ge=0, le=10**9)]
Format = Literal["csv", "jsonl", "bibtex", "ris", "csl-json"]
_FILES = {
    "csv": ("text/csv", "csv"),
    "jsonl": ("application/jsonl", "jsonl"),
    "bibtex": ("application/x-bibtex", "bib"),
    "ris": ("application/x-research-info-systems", "ris"),
    "csl-json": ("application/vnd.citationstyles.csl+json", "json"),
}


class ProfilePage(Profile, kw_only=True):
    """A profile, with one page of its works."""

    total_works: int


async def _search(
    name: Annotated[str, Query(description="In any spelling or script; or a user's key.")] = "",
    institution: Annotated[str, Query(description="A name, an alias or a ROR id.")] = "",
    orcid: str = "",
    topic: Annotated[str, Query(description="Words of titles and keywords.")] = "",
    kind: Annotated[list[str] | None, Query(description="paper, patent, report or project.")] = None,
    from_year: int | None = None,
    to_year: int | None = None,
) -> Search:
    kinds = tuple(filter(None, kind or ()))
    return Search(
        name, institution=institution, orcid=orcid, topic=topic, kinds=kinds, from_year=from_year, to_year=to_year
    )


@router.get("/ping", responses=documented(dict[str, bool]))
def ping() -> Response:
    """Answers without reading the store."""
    return as_json({"ok": True})


@router.get("/authors", responses=documented(Found))
def authors(
    search: Annotated[Search, Depends(_search)], store: Store, visitor: Visiting, limit: Limit = 50, offset: Offset = 0
) -> Response:
    """All that is given must hold. The best-fitting names come first, then the most works."""
    return as_json(shown_to(visitor, store.search(search, limit=limit, offset=offset)))


@router.get("/authors/{profile_id}", responses=documented(ProfilePage) | {307: {"description": "The id is retired"}})
def author(
    profile_id: int, request: Request, store: Store, visitor: Visiting, limit: Limit = 100, offset: Offset = 0
) -> Response:
    """`limit` and `offset` page its works. A retired id redirects, though not for ever: a merge can be undone."""
    check_visible(store, visitor, profile_id)
    profile = store.profile(profile_id)
    if profile.id != profile_id:
        path = request.url_for("author", profile_id=profile.id).path
        return RedirectResponse(f"{path}?{request.url.query}".removesuffix("?"), 307)
    page = ProfilePage(**asdict(profile), total_works=len(profile.works))
    page.works = profile.works[offset : offset + limit]
    return as_json(shown_to(visitor, page))


@router.get(
    "/authors/{profile_id}/export",
    response_class=Response,
    responses=documented(str) | {200: {"content": {media_type: {} for media_type, _ in _FILES.values()}}},
)
def export(profile_id: int, store: Store, visitor: Visiting, format: Format = "csv") -> Response:
    """All works of the profile, as a file."""
    check_visible(store, visitor, profile_id)
    text, (media_type, suffix) = StringIO(), _FILES[format]
    store.export_works(text, Selection(author=profile_id), format=format, edit=lambda work: shown_to(visitor, work))
    headers = {"Content-Disposition": f'attachment; filename="profile-{profile_id}.{suffix}"'}
    return Response(text.getvalue().encode(errors="replace"), 200, headers, f"{media_type}; charset=utf-8")


@router.get("/works/{work_id}", responses=documented(WorkDetails))
def work(work_id: int, store: Store, visitor: Visiting) -> Response:
    return as_json(shown_to(visitor, store.work(work_id)))


@router.get("/evidence", responses=documented(Evidence))
def evidence(
    record: str, position: int, store: Store, visitor: Visiting, source: str = "", profile: int | None = None
) -> Response:
    """Why a mention is in its profile; with `profile`, how it fits that one."""
    if profile is not None:
        check_visible(store, visitor, profile)
    found = store.evidence(MentionRef(record, position, source), profile)
    if not visitor.can_write and found.own_profile and not store.is_listed(found.own_profile):
        raise NotFoundError(f"the record {record!r} has no profile at position {position}")
    return as_json(shown_to(visitor, found))


@router.get("/audit", responses=documented(Queue))
def audit(store: Store, visitor: Visiting, limit: Limit = 20, offset: Offset = 0) -> Response:
    """The review queue. `limit` and `offset` page both of its lists."""
    if not visitor.can_write:
        raise NotFoundError("the audit is not public")
    return as_json(store.review_queue(limit=limit, offset=offset))
