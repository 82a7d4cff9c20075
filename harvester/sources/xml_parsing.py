"""Parses XML within the limits, and reads its texts."""

import re
from typing import Any, TypeAlias

from harvester.sources import limits
from harvester.sources.limits import LimitError
from harvester.sources.parsing import MalformedError, check_parts, refuse_html

Element: TypeAlias = Any
"""An lxml element."""

_ENTITIES = "declares XML entities, which are never expanded"
_XML_LIMITS = {
    "Excessive depth": f"is nested deeper than the limit of {limits.MAX_XML_DEPTH} levels",
    "entity amplification": _ENTITIES,
    "entity reference loop": _ENTITIES,
    "Text node too long": f"has more than the limit of {limits.MAX_TEXT_CHARACTERS:,} characters in a field",
}
_XML_FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def parse_xml(body: bytes) -> Element:
    """The root element, with entities and the network off. Raises `SourceError` for anything but XML."""
    from lxml import etree

    refuse_html(body)
    check_parts(body, "<=")
    try:
        # Valid UTF-8 outranks the declaration, which a re-encoded file still carries.
        body, encoding = _XML_FORBIDDEN.sub(" ", body.decode("utf-8-sig")).lstrip().encode(), "utf-8"
    except UnicodeDecodeError:
        encoding = None
    parser = etree.XMLParser(encoding=encoding, resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(body, parser)
    except etree.XMLSyntaxError as error:
        limit = next((cause for words, cause in _XML_LIMITS.items() if words in error.msg), "")
        raise LimitError(limit) if limit else MalformedError(f"not valid XML ({error.msg})") from None
    # In attributes, libxml2 expands them whatever it is told.
    if (declarations := root.getroottree().docinfo.internalDTD) and declarations.entities():
        raise LimitError(_ENTITIES)
    if body.count(b"<") > limits.MAX_LIST_ITEMS:
        limits.check_list(max(map(len, root.iter())))
    return root


def texts_at(element: Element, path: str) -> list[str]:
    """The trimmed text of each element at a path, empty ones left out."""
    texts = ("".join(found.itertext()).strip() for found in element.iterfind(path))
    return [text for text in texts if text]


def text_at(element: Element, path: str) -> str:
    """The first text at a path, or an empty string."""
    return next(iter(texts_at(element, path)), "")
