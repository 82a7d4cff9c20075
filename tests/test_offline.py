"""The guard is shown the events that sockets would raise, so no socket is opened even if it is broken."""

import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    "event", [("socket.getaddrinfo", "site.invalid", 443), ("socket.connect", None, ("192.0.2.1", 443))]
)
def test_outside_address_is_refused_here_and_in_child_processes(event):
    with pytest.raises(RuntimeError, match="loopback"):
        sys.audit(*event)
    command = [sys.executable, "-c", f"import sys; sys.audit(*{event!r})"]
    for variables in (None, {"PYTHONPATH": "elsewhere"}):
        assert "loopback" in subprocess.run(command, env=variables, capture_output=True, text=True).stderr
