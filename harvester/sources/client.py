"""The one HTTP client of all sources: pace, retries, redirects, time-outs and size limits."""

import socket
import threading
from collections.abc import Callable
from contextlib import closing, suppress
from importlib.metadata import version
from typing import Any
from weakref import WeakSet

import httpx
from httpx_retries import Retry

from harvester.errors import SourceError, UsageError
from harvester.sources.bodies import read_body
from harvester.sources.contract import Reply, Request, Site, setting_variable
from harvester.sources.pacing import Pacer
from harvester.sources.secrets import Secrets
from harvester.sources.signals import QuotaSpent
from harvester.sources.wire import address, is_same_site, trust

AGENT = "author-harvester"
PASSING_STATUSES = (429, 500, 502, 503, 504)
# Only the policy is taken from httpx-retries: its transport cannot be interrupted, nor retry in mid-body.
RETRY = Retry(total=5, backoff_factor=0.25, backoff_jitter=0.5, status_forcelist=PASSING_STATUSES)
TIMEOUT = httpx.Timeout(60, connect=10)
MAX_RETRY_AFTER_SECONDS = 120
MAX_REDIRECTS = 5
_UNTRUSTED = "CERTIFICATE_VERIFY_FAILED"

Admit = Callable[[httpx.URL], float]
"""Raises if a request must not go out, and else gives the least seconds between two requests to its host."""


class Client:
    """Shared by the threads of one harvest. Setting `stop` ends every wait."""

    def __init__(self, stop: threading.Event, transport: httpx.BaseTransport | None = None) -> None:
        headers = {"User-Agent": f"{AGENT}/{version('author-harvester')}", "Accept-Encoding": "gzip"}
        try:
            self._http = httpx.Client(headers=headers, timeout=TIMEOUT, transport=transport, verify=trust())
        except (OSError, ValueError, ImportError, httpx.InvalidURL) as error:
            raise UsageError(f"a proxy or certificate variable of the environment is unusable: {error}") from None
        self._stop = stop
        self._pacer = Pacer()
        self._sockets: WeakSet[socket.socket] = WeakSet()
        self._sockets_lock = threading.Lock()

    def fetch(self, site: Site, request: Request, admit: Admit = lambda _: 0.0) -> Reply:
        """The site's last reply, of any status. Raises `SourceError` if there is none."""
        secrets, kind = Secrets(site), SourceError
        try:
            with secrets.kept_from_logs():
                return self._fetch_with_retries(site, request, admit)
        except (httpx.InvalidURL, httpx.UnsupportedProtocol):
            cause = f"the address is not a valid http or https URL; check {setting_variable(site, 'url')}"
        except httpx.HTTPError as error:
            cause = f"no usable reply from {httpx.URL(request.url).host} ({type(error).__name__}: {error})"
            if _UNTRUSTED in cause:
                cause += "; behind a proxy, set SSL_CERT_FILE to its certificate"
        except SourceError as error:
            cause, kind = str(error), QuotaSpent if isinstance(error, QuotaSpent) else SourceError
        # Raised out here, the error has no context that holds the request and its key.
        raise kind(secrets.scrub(cause))

    def back_off(self, attempt: int) -> None:
        self._wait(RETRY.copy_with(attempts_made=attempt).backoff_strategy())

    def close(self) -> None:
        """Also wakes the threads that wait on a silent server, which closing a socket alone does not."""
        with self._sockets_lock:
            for connection in self._sockets:
                with suppress(OSError):
                    connection.shutdown(socket.SHUT_RDWR)
        self._http.close()

    def _fetch_with_retries(self, site: Site, request: Request, admit: Admit) -> Reply:
        retry = RETRY
        while True:
            asked_wait = 0.0
            try:
                reply = self._follow_redirects(site, request, admit)
            except httpx.HTTPError as error:
                if retry.is_exhausted() or not _may_pass(error):
                    raise
            else:
                if retry.is_exhausted() or not retry.is_retryable_status_code(reply.status):
                    return reply
                asked_wait = _retry_after(reply) or site.rest_after_429 * (reply.status == 429)
            retry = retry.increment()
            self._wait(asked_wait or retry.backoff_strategy())

    def _follow_redirects(self, site: Site, request: Request, admit: Admit) -> Reply:
        url, method = address(request), "GET" if request.body is None else "POST"
        outgoing = self._http.build_request(
            method, url, content=request.body, headers=request.headers, extensions={"trace": self._trace}
        )
        for _ in range(MAX_REDIRECTS + 1):
            self._wait(0)
            self._wait_for_turn(site, outgoing.url, admit(outgoing.url))
            with closing(self._http.send(outgoing, stream=True)) as response:
                if response.next_request is None:
                    return Reply(read_body(response), response.status_code, response.headers)
                outgoing = response.next_request
            if Secrets(site) and not is_same_site(url, outgoing.url):
                raise SourceError(
                    f"the site redirects to {outgoing.url.scheme}://{outgoing.url.netloc.decode()}, which is not "
                    f"sent the key; if you trust that address, set {setting_variable(site, 'url')} to it"
                )
        raise SourceError(f"the site redirects more than {MAX_REDIRECTS} times")

    def _wait_for_turn(self, site: Site, url: httpx.URL, delay: float) -> None:
        pace = min(site.requests_per_second, 1 / delay) if delay else site.requests_per_second
        while seconds := self._pacer.take_turn(url.netloc.decode(), pace):
            self._wait(seconds)

    def _wait(self, seconds: float) -> None:
        if self._stop.wait(seconds):
            raise SourceError("the harvest was stopped")

    def _trace(self, event: str, details: dict[str, Any]) -> None:
        if event.endswith(("connect_tcp.complete", "start_tls.complete")):
            with self._sockets_lock:
                self._sockets.add(details["return_value"].get_extra_info("socket"))


def _may_pass(error: httpx.HTTPError) -> bool:
    return RETRY.is_retryable_exception(error) and _UNTRUSTED not in str(error)


def _retry_after(reply: Reply) -> float:
    try:
        seconds = RETRY.parse_retry_after(reply.headers.get("retry-after", ""))
    except ValueError:
        return 0.0
    if seconds > MAX_RETRY_AFTER_SECONDS:
        wait = f"{seconds / 3600:.0f} hours" if seconds >= 7200 else f"{seconds / 60:.0f} minutes"
        raise QuotaSpent(f"HTTP {reply.status}: the site asks to wait {wait}, as when a quota is spent; try then")
    return seconds
