"""Reads the meta tags of an HTML page, in whatever charset it has."""

import codecs
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress

from harvester.sources.encodings import evident_encoding, guess_encoding
from harvester.sources.limits import MAX_HTML_TAGS, check_count

_CHARSET = re.compile(r"""(?:charset|encoding)\s*=\s*["']?\s*([\w:.-]+)""", re.IGNORECASE)
_DECLARING_TAG = re.compile(rb"<(?:meta|\?xml)\b[^<>]*>", re.IGNORECASE)
# As in browsers: pages that name the narrow set use the wide one.
_WIDER = {"ascii": "cp1252", "iso8859-1": "cp1252", "euc_kr": "cp949", "gb2312": "gb18030", "shift_jis": "cp932"}


def meta_tags(body: bytes, content_type: str = "") -> list[tuple[str, str]]:
    """Each tag's name or property, and its content, in order."""
    from bs4 import BeautifulSoup
    from bs4.filter import SoupStrainer

    check_count("tags", body.count(b"<"), MAX_HTML_TAGS)
    with warnings.catch_warnings(action="ignore"):  # Of pages that look like XML or an address.
        soup = BeautifulSoup(_decoded(body, content_type), "lxml", parse_only=SoupStrainer("meta"))
    return [
        (str(tag.get("name") or tag.get("property")), str(tag.get("content") or "").strip()) for tag in soup("meta")
    ]


def _decoded(body: bytes, content_type: str) -> str:
    """Valid UTF-8 outranks the declaration, which a page that was saved again still carries."""
    if evident := evident_encoding(body):
        return body.decode(evident, "replace")
    # ISO-2022 has only 7-bit bytes, so it passes for UTF-8.
    for encoding in [*([] if b"\x1b$" in body else ["utf-8"]), *_declared(body, content_type)]:
        with suppress(ValueError, LookupError):
            return body.decode(encoding)
    return body.decode(guess_encoding([body]), "replace")


def _declared(body: bytes, content_type: str) -> Iterator[str]:
    for text in (content_type, *(tag.decode("latin-1") for tag in _DECLARING_TAG.findall(body))):
        for label in _CHARSET.findall(text):
            with suppress(LookupError):
                name = codecs.lookup(label).name
                # A declaration that could be read as ASCII is not in UTF-16.
                if not name.startswith("utf"):
                    yield _WIDER.get(name, name)
