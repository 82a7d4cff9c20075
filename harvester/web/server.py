"""Listens on an address and serves the application."""

import socket

import uvicorn

from harvester.api import Harvester
from harvester.errors import HarvesterError, UsageError
from harvester.web.access import LOOPBACK, Access
from harvester.web.app import create_app

GRACE_SECONDS = 10


class Server:
    """Takes its port at once, so `url` can be opened before `run`. Port 0 is any that is free."""

    def __init__(self, store: Harvester, access: Access, port: int, *, schedules: bool = False) -> None:
        if schedules and access.read_only:
            raise UsageError("a read-only server runs no schedules; `harvester schedule run` does, beside it")
        config = uvicorn.Config(
            create_app(store, access, schedules=schedules),
            log_config=None,
            access_log=False,
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=GRACE_SECONDS,
        )
        self._server = uvicorn.Server(config)
        self._socket = _listen(access.host, port)
        host = {"0.0.0.0": LOOPBACK, "::": "::1"}.get(access.host, access.host)
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{self._socket.getsockname()[1]}"

    def run(self) -> None:
        """Until Ctrl-C, SIGTERM or `stop`."""
        with self._socket:
            self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise HarvesterError(f"cannot listen on {host}, port {port}: {error.strerror}; try --port or --host") from error
    # Otherwise each answer on a kept connection waits 40 ms between its head and its body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
