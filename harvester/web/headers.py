"""The headers of every answer, which tell browsers what a page may do."""

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.types import Message, Send

from harvester.web.access import Access
from harvester.web.context import is_under

RECONCILING = "/api/reconcile"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'"
)
STRICT = {
    "Content-Security-Policy": f"{_POLICY}; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
    "Cache-Control": "no-store",
}


def with_headers(send: Send, request: Request, access: Access) -> Send:
    headers = dict(STRICT)
    if is_under(request, "/static"):
        headers["Cache-Control"] = "no-cache"
    elif is_under(request, RECONCILING):
        headers |= _for_openrefine(request.headers.get("origin", ""), access)

    async def send_with_headers(message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message).update(headers)
        await send(message)

    return send_with_headers


def _for_openrefine(origin: str, access: Access) -> dict[str, str]:
    """It calls from its own page, and shows previews in a frame. Cookies are never allowed with such calls."""
    framers = "*" if access.read_only else "'self' http://127.0.0.1:* http://localhost:*"
    headers = {"Content-Security-Policy": f"{_POLICY}; frame-ancestors {framers}", "Vary": "Origin"}
    if access.may_reconcile(origin):
        headers["Access-Control-Allow-Origin"] = "*" if access.read_only else origin
        headers["Access-Control-Allow-Methods"] = "GET, POST"
        headers["Access-Control-Allow-Headers"] = "Authorization, Content-Type"
    return headers
