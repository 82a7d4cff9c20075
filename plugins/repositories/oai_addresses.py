"""Repositories' addresses, and the ids that keep their records apart."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

_ARGUMENTS = {"verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"}
_NO_HOST = re.compile(r"(?:localhost|127\.0\.0\.1)?(?:[:/]|$)")


def addresses_in(setting: str) -> list[str]:
    return [address for address in re.split(r"[\s,;]+(?=https?://)|\s+", setting) if address]


def base_and_set(address: str) -> tuple[str, str]:
    """An address copied from a browser holds arguments, which must not come along with a resumption token."""
    base, _, arguments = address.partition("#")[0].partition("?")
    pairs = parse_qsl(arguments, keep_blank_values=True)
    others = urlencode([(name, value) for name, value in pairs if name not in _ARGUMENTS])
    return f"{base}?{others}" if others else base, dict(pairs).get("set", "")


def repository_name(stated: str, asked: str) -> str:
    """Host and path. The address that a reply states comes first, since a saved reply has no other."""
    name = _host_and_path(stated)
    return _host_and_path(asked) or name if _NO_HOST.match(name) else name


def record_id(identifier: str, repository: str) -> str:
    """Many repositories keep their software's default, such as `oai:ojs.pkp.sfu.ca:article/1`, or just count."""
    if not identifier:
        raise ValueError("its header has no identifier")
    host = re.split("[:/]", repository)[0].removeprefix("www.")
    named = re.match(r"oai:(?:www\.)?([\w-]+\.[\w.-]+):", identifier.lower())
    is_own = named is not None and f".{host}".endswith(f".{named[1]}")
    return identifier if is_own or not repository else f"{repository}#{identifier}"


def _host_and_path(address: str) -> str:
    try:
        parts = urlsplit(address)
    except ValueError:
        return ""
    return parts.netloc.rpartition("@")[2].lower() + re.sub("/+", "/", parts.path).rstrip("/")
