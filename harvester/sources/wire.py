"""The parts of one HTTP exchange: whom to trust, where to send it, and how much of the reply to take."""

import os
import ssl
import time
from pathlib import Path

import httpx

from harvester.errors import SourceError
from harvester.sources.contract import Request

MAX_REPLY_SECONDS = 300
MAX_REPLY_BYTES = 64 * 1024 * 1024


def trust() -> ssl.SSLContext | bool:
    """httpx itself reads SSL_CERT_FILE and SSL_CERT_DIR."""
    bundle = os.environ.get("REQUESTS_CA_BUNDLE")
    if not bundle or os.environ.get("SSL_CERT_FILE"):
        return True
    return (
        ssl.create_default_context(capath=bundle)
        if Path(bundle).is_dir()
        else ssl.create_default_context(cafile=bundle)
    )


def address(request: Request) -> httpx.URL:
    url = httpx.URL(request.url)
    if url.scheme not in ("http", "https") or not url.host:
        raise httpx.InvalidURL(request.url)
    # Merging respells the query, which a page's address may not survive.
    return url.copy_merge_params(dict(request.params)) if request.params else url


def is_same_site(asked: httpx.URL, target: httpx.URL) -> bool:
    return target.netloc == asked.netloc and target.scheme in (asked.scheme, "https")


def read_body(response: httpx.Response) -> bytes:
    if "," in response.headers.get("content-encoding", ""):
        # One chunk of such a reply could outgrow memory before it is counted.
        raise SourceError("the reply is compressed more than once")
    deadline = time.monotonic() + MAX_REPLY_SECONDS
    body = bytearray()
    for chunk in response.iter_bytes():
        if len(body) + len(chunk) > MAX_REPLY_BYTES:
            raise SourceError(f"the reply is larger than {MAX_REPLY_BYTES / 2**20:g} MB")
        if time.monotonic() > deadline:
            raise SourceError(f"the reply took more than {MAX_REPLY_SECONDS} seconds")
        body += chunk
    return bytes(body)
