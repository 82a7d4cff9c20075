"""Reads robots.txt by RFC 9309. The standard library's parser knows neither wildcards nor the longest match."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import quote

from harvester.sources.limits import MAX_ROBOTS_BYTES

_ESCAPE = re.compile(r"%([0-9A-Fa-f]{2})")


@dataclass
class Rules:
    """What one host allows one client."""

    paths: list[tuple[str, bool]] = field(default_factory=list)
    """Each pattern, and whether it allows."""
    crawl_delay: float = 0.0

    def allows(self, target: str) -> bool:
        """`target` is a path with its query. The longest pattern wins, and of two as long the one that allows."""
        target = _canonical(target)
        matches = [(len(pattern), allows) for pattern, allows in self.paths if _matches(pattern, target)]
        return max(matches, default=(0, True))[1]


def parse_robots(body: bytes, agent: str) -> Rules:
    """The rules of the groups that name the agent, or else of those for `*`."""
    groups: dict[str, Rules] = {}
    agents: set[str] = set()
    has_rules = False
    for line in body[:MAX_ROBOTS_BYTES].decode("utf-8-sig", "replace").splitlines():
        name, _, value = line.partition("#")[0].partition(":")
        name, value = name.strip().lower(), value.strip()
        if name == "user-agent":
            named = value.partition("/")[0].lower()
            agents, has_rules = set() if has_rules else agents, False
            agents.add(named)
            groups.setdefault(named, Rules())
        elif name in ("allow", "disallow", "crawl-delay"):
            has_rules = True
            for named in {agent, "*"} & agents:
                _add_rule(groups[named], name, value)
    return groups.get(agent) or groups.get("*") or Rules()


def _add_rule(rules: Rules, name: str, value: str) -> None:
    if name == "crawl-delay":
        with suppress(ValueError):
            rules.crawl_delay = max(rules.crawl_delay, float(value))
    elif value:
        rules.paths.append((_canonical(value), name == "allow"))


def _canonical(path: str) -> str:
    """One spelling for `~`, `%7e` and `%7E`, and for Hangul with or without escapes."""

    def respell(escape: re.Match[str]) -> str:
        return quote(bytes.fromhex(escape[1]), safe="")

    return _ESCAPE.sub(respell, quote(path, safe="%/?#[]@!$&'()*+,;=:"))


def _matches(pattern: str, target: str) -> bool:
    # No regular expression: a pattern of many stars would take it for ever.
    first, *pieces = (pattern[:-1] if pattern.endswith("$") else pattern + "*").split("*")
    if not pieces:
        return target == first
    if not target.startswith(first):
        return False
    rest = target[len(first) :]
    for piece in filter(None, pieces[:-1]):
        _, found, rest = rest.partition(piece)
        if not found:
            return False
    return rest.endswith(pieces[-1])
