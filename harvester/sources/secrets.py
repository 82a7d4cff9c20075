"""Keeps a site's keys out of records, messages and logs."""

import html
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from urllib.parse import unquote

from harvester.records import Record
from harvester.sources.checking import map_texts
from harvester.sources.contract import Site

_REDACTED = "REDACTED"
_UNMISTAKABLE_LENGTH = 12
_UNLIKELY_WORD_LENGTH = 8
# A filter sees only what its own logger emits, not what that logger's children do.
_HTTP_LOGGERS = ("httpx", *(f"httpcore.{part}" for part in ("connection", "http11", "http2", "proxy", "socks")))


class Secrets:
    """The values of a site's secret settings and its tokens, in every spelling that a site may echo."""

    def __init__(self, site: Site) -> None:
        self._keys: set[str] = set()
        self.add(site.token, *(site.values.get(setting.name, "") for setting in site.settings if setting.secret))

    def add(self, *given: str) -> None:
        self._keys |= {*given, *map(unquote, given)} - {""}
        keys = sorted(self._keys, key=len, reverse=True)
        self._in_messages = [re.compile(_message_pattern(key)) for key in keys]
        self._in_records = [re.compile(_record_pattern(key)) for key in keys]

    def __bool__(self) -> bool:
        return bool(self._in_messages)

    def scrub(self, message: str) -> str:
        return _redact(message, self._in_messages)

    def scrub_record(self, record: Record) -> Record:
        """Works on the parsed record, never on the reply, whose structure a short key would break."""
        return map_texts(record, lambda text: _redact(text, self._in_records)) if self else record

    def scrub_body(self, body: bytes) -> bytes:
        """For a reply that is stored, whatever its encoding."""
        return _redact(body.decode("latin-1"), self._in_records).encode("latin-1")

    def are_in(self, text: str) -> bool:
        return _redact(text, self._in_records) != text

    @contextmanager
    def kept_from_logs(self) -> Iterator[None]:
        """Scrubs what the HTTP libraries log in this thread: URLs at INFO, headers at DEBUG."""
        for name in _HTTP_LOGGERS:
            logging.getLogger(name).addFilter(_scrub_log)
        token = _in_use.set(self)
        try:
            yield
        finally:
            _in_use.reset(token)


_in_use: ContextVar[Secrets | None] = ContextVar("secrets in use", default=None)
_is_silenced: ContextVar[bool] = ContextVar("logs silenced", default=False)


@contextmanager
def logs_silenced() -> Iterator[None]:
    """Drops all that the HTTP libraries log in this thread."""
    token = _is_silenced.set(True)
    try:
        yield
    finally:
        _is_silenced.reset(token)


def _scrub_log(entry: logging.LogRecord) -> bool:
    if secrets := _in_use.get():
        entry.msg, entry.args = secrets.scrub(entry.getMessage()), ()
    return not _is_silenced.get()


def _redact(text: str, patterns: list[re.Pattern[str]]) -> str:
    for pattern in patterns:
        text = pattern.sub(_REDACTED, text)
    return text


def _message_pattern(key: str) -> str:
    """A long key anywhere; a shorter one only where it stands alone."""
    spellings = "".join(map(_character_pattern, key))
    if len(key) >= _UNMISTAKABLE_LENGTH:
        return spellings
    return rf"(?:(?<![A-Za-z0-9])|(?<=%[0-9A-Fa-f]{{2}})){spellings}(?![A-Za-z0-9])"


def _record_pattern(key: str) -> str:
    """A key as short as "test" may be a word of a title, so there it counts only after `key=`."""
    pattern = _message_pattern(key)
    return pattern if len(key) >= _UNLIKELY_WORD_LENGTH else rf"(?<=(?i:key)=){pattern}"


def _character_pattern(char: str) -> str:
    if char.isascii() and char.isalnum():
        return char
    percent_encoded = "".join(f"%(?:25)?{byte:02x}" for byte in char.encode(errors="replace"))
    escapes = (html.escape(char), "\\" + char, char, "+" if char == " " else char)
    return f"(?:(?i:{percent_encoded})|{'|'.join(map(re.escape, dict.fromkeys(escapes)))})"
