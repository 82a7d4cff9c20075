"""Turns errors into answers: JSON with a `message` under /api, and a page elsewhere."""

from collections.abc import Mapping
from urllib.parse import urlencode

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, RedirectResponse
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from harvester import errors
from harvester.web.context import is_under
from harvester.web.headers import STRICT
from harvester.web.rendering import render

_STATUSES = {
    errors.UsageError: 400,
    errors.InputError: 400,
    errors.NotFoundError: 404,
    errors.ContradictionError: 409,
    errors.SourceError: 502,
    errors.StoreError: 503,
}
_SHOWN_FAULTS = 3


def answer_errors(app: FastAPI) -> None:
    app.exception_handler(errors.HarvesterError)(_known)
    app.exception_handler(RequestValidationError)(_invalid)
    app.exception_handler(HTTPException)(_refused)
    app.exception_handler(ClientDisconnect)(_broken_off)
    app.exception_handler(Exception)(_unexpected)


def failure(request: Request, status: int, message: str, headers: Mapping[str, str] | None = None) -> Response:
    message = message.encode(errors="replace").decode()
    if is_under(request, "/api"):
        return JSONResponse({"status": status, "message": message}, status, headers)
    if status == 401:
        wanted = request.url.path + (f"?{request.url.query}" if request.url.query else "")
        return RedirectResponse(f"/sign-in?{urlencode({'to': wanted})}", 303)
    page = render(request, "error.html", status, message=message)
    page.headers.update(headers or {})
    return page


def _known(request: Request, error: errors.HarvesterError) -> Response:
    status = next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 500)
    # These messages name the server's own files.
    is_private = status >= 500 and request.app.state.access.read_only
    return failure(request, status, "the server cannot answer just now" if is_private else str(error))


def _invalid(request: Request, error: RequestValidationError) -> Response:
    faults = [
        f"{'.'.join(map(str, fault['loc'][1:])) or fault['loc'][0]}: {fault['msg']}"
        for fault in error.errors()[:_SHOWN_FAULTS]
    ]
    return failure(request, 422, "; ".join(faults))


def _refused(request: Request, error: HTTPException) -> Response:
    message = "there is nothing at this address" if error.detail == "Not Found" else str(error.detail)
    return failure(request, error.status_code, message, error.headers)


def _broken_off(request: Request, _: ClientDisconnect) -> Response:
    return failure(request, 400, "the request was broken off")


def _unexpected(request: Request, _: Exception) -> Response:
    """This answer does not pass the guard, which adds the headers to all others."""
    return failure(request, 500, "something went wrong on the server; its log tells more", STRICT)
