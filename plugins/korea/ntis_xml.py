"""Turns what NTIS sends into XML. It may come inside a JSON string, and reports are sent without escaping."""

import re

from harvester.sources import parse_json

_ESCAPED_HIGHLIGHT = re.compile(rb"&lt;/?span\b[^<>]{0,200}?(?:&gt;|>)")
_SIGN = re.compile(
    rb"""(?P<sound> <!\[CDATA\[.*?(?:\]\]>|\Z) | <[?!/] | &(?:amp|lt|gt|quot|apos|\#\d+|\#x[0-9A-Fa-f]+); )
       | <(?= (?P<tag>[A-Za-z][\w:.-]*) (?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))* \s*(?P<empty>/)?> )
       | [&<]""",
    re.DOTALL | re.VERBOSE,
)


def well_formed(body: bytes) -> bytes:
    """Escapes each bare `&`, and each `<` that opens no element. A cut reply stays broken."""
    if body.lstrip().startswith(b'"'):
        body = parse_json(body).encode(errors="replace")
    if not re.search(rb"</(RESULT|error|ERROR)>", body):
        return body
    closed = set(re.findall(rb"</([\w:.-]+)", body))

    def escaped(sign: re.Match[bytes]) -> bytes:
        if sign["sound"] or sign["empty"] or sign["tag"] in closed:
            return sign[0]
        return b"&amp;" if sign[0] == b"&" else b"&lt;"

    return _SIGN.sub(escaped, _ESCAPED_HIGHLIGHT.sub(b"", body))


def unquoted_head(head: str) -> str:
    """The start of a JSON string is cut anywhere, so it cannot be parsed."""
    if not (text := head.lstrip()).startswith('"'):
        return head
    text = re.sub(r"\\u([0-9a-fA-F]{4})", lambda escape: chr(int(escape[1], 16)), text[1:])
    return re.sub(r"\\[nrt]", " ", text)
