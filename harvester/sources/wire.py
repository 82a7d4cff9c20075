"""Where a request goes, and which certificates are trusted."""

import os
import ssl
from pathlib import Path

import httpx

from harvester.sources.contract import Request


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
