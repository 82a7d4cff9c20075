"""An HTTP server on the loopback interface that stands in for a site.

with serve(lambda asked: Answer({"page": asked.params["page"]})) as server:
    ...  # point a source at server.url, then look at server.requests
"""

import json
import ssl
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import chain
from typing import Any, Literal
from urllib.parse import parse_qsl, urlsplit


@dataclass(frozen=True)
class Asked:
    target: str
    """As sent: the path with its query, still encoded."""
    path: str
    params: dict[str, str]
    headers: dict[str, str]
    """By lower-cased name."""
    time: float
    method: str = "GET"
    body: bytes = b""


@dataclass(frozen=True)
class Answer:
    body: Any = b""
    """Bytes, text, an iterator of bytes to send in chunks, or anything else to send as JSON."""
    status: int = 200
    headers: dict[str, str] = field(default_factory=dict)
    drop: Literal["", "before", "midway", "unnoticed"] = ""
    """Hang up before the headers, in mid-body, or in mid-body with no length announced."""

    def content(self) -> bytes:
        if isinstance(self.body, bytes):
            return self.body
        return (self.body if isinstance(self.body, str) else json.dumps(self.body)).encode()


Responder = Callable[[Asked], Answer]


class Server(ThreadingHTTPServer):
    def __init__(self, respond: Responder, tls: ssl.SSLContext | None = None) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.respond = respond
        self.requests: list[Asked] = []
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        url = urlsplit(self.path)
        headers = {name.lower(): value for name, value in self.headers.items()}
        body = self.rfile.read(int(headers.get("content-length", 0)))
        asked = Asked(self.path, url.path, dict(parse_qsl(url.query)), headers, time.monotonic(), self.command, body)
        self.server.requests.append(asked)
        answer = self.server.respond(asked)
        if answer.drop != "before":
            with suppress(ConnectionError):
                (self._send_chunks if isinstance(answer.body, Iterator) else self._send)(answer)

    do_POST = do_GET

    def _send(self, answer: Answer) -> None:
        content = answer.content()
        self.send_response(answer.status)
        if answer.drop != "unnoticed":
            self.send_header("Content-Length", str(len(content)))
        for name, value in answer.headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content[: len(content) // 2] if answer.drop else content)

    def _send_chunks(self, answer: Answer) -> None:
        self.protocol_version = "HTTP/1.1"
        self.send_response(answer.status)
        for name, value in {**answer.headers, "Transfer-Encoding": "chunked", "Connection": "close"}.items():
            self.send_header(name, value)
        self.end_headers()
        for chunk in chain(answer.body, [b""]):
            self.wfile.write(b"%x\r\n%b\r\n" % (len(chunk), chunk))

    def log_message(self, format: str, *args: Any) -> None:
        """Keeps requests off standard error."""


@contextmanager
def serve(respond: Responder, tls: ssl.SSLContext | None = None) -> Iterator[Server]:
    with Server(respond, tls) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def after(mishaps: list[Answer | None], respond: Responder) -> Responder:
    """Answers the first requests with the mishaps, one each. None lets a request through."""
    waiting = iter(mishaps)
    return lambda asked: next(waiting, None) or respond(asked)
