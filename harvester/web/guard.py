"""Lets a request through to its route, or refuses it. All but the static files need a visitor."""

from hmac import compare_digest

from fastapi import Request, Response
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Receive, Scope, Send

from harvester.web.access import Access
from harvester.web.context import Visitor, is_under
from harvester.web.failures import failure
from harvester.web.headers import RECONCILING, with_headers
from harvester.web.sessions import COOKIE, Sessions

_READING = ("GET", "HEAD")
_SIGNING = ("/sign-in", "/sign-out")
_CURATING = ("review", "audit", "history", "decisions", "workbench", "harvests", "runs", "schedules")
_NOT_PUBLIC = (*_SIGNING, *(f"{root}/{name}" for root in ("", "/api") for name in _CURATING))
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-real-ip")


class Guard:
    def __init__(self, app: ASGIApp, access: Access, sessions: Sessions) -> None:
        self._app, self._access, self._sessions = app, access, sessions

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request = Request(scope)
        try:
            answer = self._admit(request)
        except HTTPException as refusal:
            answer = failure(request, refusal.status_code, refusal.detail, refusal.headers)
        await answer(scope, receive, with_headers(send, request, self._access))

    def _admit(self, request: Request) -> ASGIApp:
        self._check_host(request)
        self._check_origin(request)
        if is_under(request, RECONCILING) and request.method == "OPTIONS":
            return Response(status_code=204)
        if self._access.read_only:
            self._check_public(request)
        elif not is_under(request, "/static", *_SIGNING):
            self._identify(request)
        return self._app

    def _check_host(self, request: Request) -> None:
        if not self._access.knows_host(request.headers.get("host", "")):
            raise HTTPException(400, "this server does not go by that host name; HARVESTER_HOSTS lists its names")
        if self._access.trusts_everyone and any(name in request.headers for name in _PROXY_HEADERS):
            raise HTTPException(403, "behind a proxy, this server needs access tokens or read-only mode")

    def _check_origin(self, request: Request) -> None:
        origin = request.headers.get("origin")
        if origin is None or self._access.is_own_origin(origin, request.headers["host"]):
            return
        if not (is_under(request, RECONCILING) and self._access.may_reconcile(origin)):
            raise HTTPException(403, "this request comes from a page of another site")

    def _check_public(self, request: Request) -> None:
        if _is_write(request) or is_under(request, *_NOT_PUBLIC):
            raise HTTPException(403, "this server is read-only: it shows profiles, and nothing can be changed here")

    def _identify(self, request: Request) -> None:
        session = request.cookies.get(COOKIE, "")
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        has_bearer = self._access.needs_token and scheme.lower() == "bearer"
        name = self._access.holder_of(token.strip()) if has_bearer else self._sessions.name_of(session)
        if name is None and self._access.needs_token:
            raise HTTPException(401, "sign in, or send an access token", {"WWW-Authenticate": "Bearer"})
        request.state.csrf = self._sessions.csrf_token(session if name else "")
        if _is_write(request) and not has_bearer:
            _check_csrf(request)
        # Other sites' pages may read what reconciling answers, so it shows what the public sees.
        request.state.visitor = Visitor(name or "", can_write=not is_under(request, RECONCILING))


def _is_write(request: Request) -> bool:
    return request.method not in _READING and not (request.method == "POST" and is_under(request, RECONCILING))


def _check_csrf(request: Request) -> None:
    """A browser names its origin in every write. A script has no visitor who could be tricked."""
    is_browser = any(name in request.headers for name in ("origin", "sec-fetch-site", "cookie"))
    given = request.headers.get("x-csrf-token", "")
    if is_browser and not compare_digest(given.encode(), request.state.csrf.encode()):
        raise HTTPException(403, "this page is out of date, or not the server's own; reload it and try again")
