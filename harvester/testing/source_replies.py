"""Checks of how a site reads replies."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import httpx

from harvester.sources import BadRow, Page, Record, Reply, Request, Site, SourceError
from harvester.sources.harvesting import harvest_pages
from harvester.testing.source_case import Case, OutOfReplies

_BODIES = (
    b"",
    b"\x00\xff\xfe\x89 garbage",
    b"Service unavailable",
    b"<!DOCTYPE html><html><head></head><body><p>Checking that you are no robot</p></body></html>",
    b'{"results": [{"id": "1", "tit',
    b'<?xml version="1.0"?><response><item><tit',
    b'<?xml version="1.0"?><unheard-of/>',
    b'{"unheard-of": 1}',
    b"null",
)


def check_bad_replies_are_errors(case: Case) -> None:
    """Garbage, HTML, an empty or a cut reply is a `SourceError`: never an empty result, and never a crash."""
    part = case.first_part()
    for reply in _bad_replies():
        for good in range(max(1, len(case.replies))):
            replies = [*case.replies[:good], *[reply] * 20]
            _require_error(case, partial(case.first_page, part, replies), f"HTTP {reply.status} {reply.body!r}")


def check_bad_sign_in_replies_are_errors(case: Case) -> None:
    for reply in _bad_replies():
        _require_error(case, partial(_sign_in, case.site(), reply), f"HTTP {reply.status} {reply.body!r} on signing in")


def check_cut_replies_are_errors(case: Case) -> None:
    """Unless the cut costs no item."""
    *earlier, last = (reply if isinstance(reply, Reply) else Reply(reply) for reply in case.replies)
    cut = replace(last, body=last.body[: len(last.body) // 2])
    read = partial(case.first_page, case.first_part(), [*earlier, cut])
    _require_error(case, read, "half of its sample reply", enough=len(case.sample_page().items))


def check_bad_detail_replies_are_errors(case: Case) -> None:
    """What `with_detail` accepts is kept for good."""
    site = case.site()
    records = [item for item in case.sample_page().items if isinstance(item, Record) and site.detail_request(item)]
    for record in records[:1]:
        for reply in (Reply(body, status) for body in _BODIES for status in (200, 500)):
            what = f"HTTP {reply.status} {reply.body!r} as a detail"
            _require_error(case, partial(site.with_detail, record, reply), what)


def check_no_key_in_errors(case: Case) -> None:
    """Harvests from a site that echoes each request in an error, and from one whose connection does."""

    def echo(request: httpx.Request) -> httpx.Response:
        said = f"{request.url} {dict(request.headers)} {request.content!r}"
        return httpx.Response(400, json={"error": said, "message": said})

    def fail(request: httpx.Request) -> httpx.Response:
        raise httpx.DecodingError(f"{request.url.params} {request.headers.raw}")

    for answer in (echo, fail):
        site = case.site()
        site.requests_per_second = 1000
        told = repr(list(harvest_pages([site], case.plain_query(), transport=httpx.MockTransport(answer))))
        keys = [site.values[setting.name] for setting in site.settings if setting.secret]
        case.require(not any(key[:16] in told for key in keys), f"shows a key in {told}")


def _bad_replies() -> Iterator[Reply]:
    return (Reply(body, status) for body in _BODIES for status in (200, 403, 500))


def _sign_in(site: Site, reply: Reply) -> object:
    sent: list[Request] = []

    def fetch(request: Request) -> Reply:
        sent.append(request)
        return reply

    token = site.sign_in(fetch)
    if not sent:
        raise OutOfReplies
    return token


def _require_error(case: Case, action: Callable[[], object], what: str, enough: int | None = None) -> None:
    try:
        result = action()
    except (SourceError, OutOfReplies):
        return
    except Exception as error:
        raise AssertionError(f"{case.source.name}: raises {error!r} instead of SourceError for {what}") from error
    items = result.items if isinstance(result, Page) else []
    case.require(len(items) == enough or any(isinstance(item, BadRow) for item in items), f"accepts {what}")
