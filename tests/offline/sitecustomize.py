"""Refuses every address but loopback. Python runs this file on start-up if its folder is on PYTHONPATH."""

import sys
from ipaddress import ip_address


def is_local(host):
    host = host.decode() if isinstance(host, bytes) else host
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host in (None, "", "localhost")


def refuse_outside_addresses(event, arguments):
    if event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if not is_local(host):
        # Not an OSError, which the HTTP client would retry.
        raise RuntimeError(f"tests must stay on the loopback interface, but this one asks for {host!r}")


sys.addaudithook(refuse_outside_addresses)
