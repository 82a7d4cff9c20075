"""Who may use the server, and under which host names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from hmac import compare_digest
from ipaddress import IPv4Address, IPv6Address, ip_address

from harvester.errors import UsageError

LOOPBACK = "127.0.0.1"
SHORTEST_TOKEN = 16
_AUTHORITY = re.compile(r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::[0-9]{1,5})?")


@dataclass(frozen=True)
class Access:
    """Cannot be made if it would let strangers write."""

    host: str = LOOPBACK
    """The address to listen on."""
    read_only: bool = False
    tokens: Mapping[str, str] = field(default_factory=dict, repr=False)
    """By their holders' names."""
    public_hosts: Sequence[str] = ()

    def __post_init__(self) -> None:
        self._check_tokens()
        for host in self.public_hosts:
            if not host_name(host):
                raise UsageError(f"HARVESTER_HOSTS takes names such as authors.example.org, not {host!r}")
        exposed = [host for host in (self.host, *map(host_name, self.public_hosts)) if not is_loopback(host)]
        if exposed and self.trusts_everyone:
            raise UsageError(
                f"serving on {exposed[0]!r} would let others change the store: "
                "set HARVESTER_TOKENS to name:token, or give --read-only"
            )

    @property
    def trusts_everyone(self) -> bool:
        return not self.tokens and not self.read_only

    @property
    def needs_token(self) -> bool:
        return bool(self.tokens) and not self.read_only

    def holder_of(self, token: str) -> str | None:
        """Takes the same time whichever token it is, and however much of it is right."""
        given = _digest(token)
        holders = [name for name, own in self.tokens.items() if compare_digest(_digest(own), given)]
        return holders[0] if holders else None

    def knows_host(self, authority: str) -> bool:
        """An unknown name may be a stranger's, pointed at this computer. A bare address cannot be."""
        name = host_name(authority)
        if name and name in (self.host.lower(), *map(host_name, self.public_hosts)):
            return True
        return is_loopback(name) or (_address(name) is not None and not is_loopback(self.host))

    def is_own_origin(self, origin: str, authority: str) -> bool:
        scheme, _, rest = origin.lower().partition("://")
        return scheme in ("http", "https") and rest in map(str.lower, (authority, *self.public_hosts))

    def may_reconcile(self, origin: str) -> bool:
        """OpenRefine's pages come from the user's own computer. Other sites may read only what is public."""
        return self.read_only or is_loopback(host_name(origin.partition("://")[2]))

    def _check_tokens(self) -> None:
        for name, token in self.tokens.items():
            if not name.strip():
                raise UsageError("each access token needs the name of its holder")
            if not re.fullmatch(rf"[!-~]{{{SHORTEST_TOKEN},}}", token):
                raise UsageError(f"the token of {name} needs {SHORTEST_TOKEN} ASCII characters or more, and no space")
        if len(set(self.tokens.values())) < len(self.tokens):
            raise UsageError("two names have the same access token; give each their own")


def host_name(authority: str) -> str:
    """Without the port; empty if it is malformed."""
    found = _AUTHORITY.fullmatch(authority.lower())
    return found["six"] or found["name"] if found else ""


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def _address(host: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(host)
    except ValueError:
        return None


def _digest(token: str) -> bytes:
    return sha256(token.encode(errors="replace")).digest()
