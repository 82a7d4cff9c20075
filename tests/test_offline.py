"""The guard is shown the events that sockets would raise, so no socket is opened even if it is broken."""

import subprocess
import sys

import pytest

from tests.builders import lay_out_plugin, run


@pytest.mark.parametrize(
    "event", [("socket.getaddrinfo", "site.invalid", 443), ("socket.connect", None, ("192.0.2.1", 443))]
)
def test_outside_address_is_refused_here_and_in_child_processes(event):
    with pytest.raises(RuntimeError, match="loopback"):
        sys.audit(*event)
    command = [sys.executable, "-c", f"import sys; sys.audit(*{event!r})"]
    for variables in (None, {"PYTHONPATH": "elsewhere"}):
        assert "loopback" in subprocess.run(command, env=variables, capture_output=True, text=True).stderr


def test_outside_address_is_refused_in_a_forked_command(tmp_path, monkeypatch):
    lay_out_plugin(tmp_path, "calling", "import sys; sys.audit('socket.getaddrinfo', 'site.invalid', 443)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "loopback" in run("sources").stderr
