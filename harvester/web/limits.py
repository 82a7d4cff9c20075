"""Limits the size of requests, whether they announce it or come in chunks."""

from fastapi import Request
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from harvester.web.context import is_under
from harvester.web.failures import failure

MEGABYTE = 1 << 20
_UPLOADS = ("/api/harvests/import", "/api/harvests/confirm")


class SizeLimit:
    def __init__(self, app: ASGIApp, upload_megabytes: int) -> None:
        self._app, self._upload_megabytes = app, upload_megabytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request = Request(scope)
        megabytes = self._upload_megabytes if is_under(request, *_UPLOADS) else 1
        if int(request.headers.get("content-length", 0)) > megabytes * MEGABYTE:
            await failure(request, 413, _too_large(megabytes))(scope, receive, send)
        else:
            await self._app(scope, _counting(receive, megabytes), send)


def _counting(receive: Receive, megabytes: int) -> Receive:
    size = 0

    async def receive_counted() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > megabytes * MEGABYTE:
            raise HTTPException(413, _too_large(megabytes))
        return message

    return receive_counted


def _too_large(megabytes: int) -> str:
    return f"this is larger than the {megabytes} MB that the server takes"
