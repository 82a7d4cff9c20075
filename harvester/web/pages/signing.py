"""Signing in with an access token, and out."""

import re
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from harvester.web.rendering import render
from harvester.web.sessions import COOKIE, LIFETIME_SECONDS

router = APIRouter()


@router.get("/sign-in")
def sign_in_form(request: Request, to: str = "/") -> Response:
    if not request.app.state.access.needs_token:
        return RedirectResponse("/", 303)
    return render(request, "sign_in.html", to=_own_path(to), refused=False)


@router.post("/sign-in")
async def sign_in(request: Request) -> Response:
    form = dict(parse_qsl((await request.body()).decode(errors="replace")))
    to = _own_path(form.get("to", "/"))
    if not (name := request.app.state.access.holder_of(form.get("token", "").strip())):
        return render(request, "sign_in.html", 403, to=to, refused=True)
    is_https = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    answer = RedirectResponse(to, 303)
    key = request.app.state.sessions.open(name)
    answer.set_cookie(COOKIE, key, LIFETIME_SECONDS, secure=is_https, httponly=True, samesite="lax")
    return answer


@router.post("/sign-out")
async def sign_out(request: Request) -> Response:
    request.app.state.sessions.close(request.cookies.get(COOKIE, ""))
    answer = RedirectResponse("/sign-in", 303)
    answer.delete_cookie(COOKIE)
    return answer


def _own_path(to: str) -> str:
    """Browsers take `//name` and `/\\name` for another site."""
    return to if re.fullmatch(r"/(?!/)[^\\\s]*", to) and to.isprintable() else "/"
