"""Reads the records of an XML file of any size, one at a time.

Each record is cut from the text and parsed alone. So no DTD is ever read, a broken record costs only itself, and
files that were joined end to end are read through.
"""

import re
from collections.abc import Callable, Collection, Iterator
from html.entities import html5

from harvester.errors import SourceError
from harvester.records import Record
from harvester.sources.contract import BadRow
from harvester.sources.files import FileError, InputFile
from harvester.sources.limits import MAX_RECORD_CHARACTERS, RECORD_TOO_LONG, LimitError
from harvester.sources.parsing import parse_items
from harvester.sources.xml_parsing import Element, parse_xml

_ROOT = re.compile(
    r"\s*+(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*)?>\s*)*+<([\w:.-]++)([^>]*+)", re.DOTALL
)
_NAMESPACE = re.compile(r"""xmlns:[\w.-]+=(?:"[^"]*"|'[^']*')""")
_NOT_MARKUP = r"<!--(?:[^-]++|-(?!->))*+(?:-->)?|<!\[CDATA\[(?:[^\]]++|\](?!\]>))*+(?:\]\]>)?"
_ENTITY = re.compile(rf"{_NOT_MARKUP}|&([A-Za-z]\w*;)")
_LONGEST_TAG = 200


def root_name(text: str) -> str:
    """Of an XML text that may be cut anywhere; empty for any other text."""
    found = _ROOT.match(text)
    return found[1] if found else ""


def read_xml_records(
    file: InputFile, tags: Collection[str], to_record: Callable[[Element], Record], skipped: Collection[str] = ()
) -> Iterator[Record | BadRow]:
    """A record for each element with one of the tags, which must not nest. HTML's named entities are resolved.

    `skipped` names the other elements that a file may hold long runs of.
    """
    root = _ROOT.match(file.head)
    if root is None:
        raise FileError(file.path, "is not XML")
    namespaces = " ".join(_NAMESPACE.findall(root[2]))
    line, text = 1, ""
    for line, tag, text in _pieces(file, [*tags, *skipped]):
        if tag in tags:
            try:
                (item,) = parse_items([_element(file, tag, text, namespaces)], to_record)
            except SourceError as error:
                item = BadRow("", str(error))
            yield BadRow(f"line {line}", item.cause) if isinstance(item, BadRow) else item
    if f"</{root[1]}" not in text and not root[2].endswith("/"):
        last_line = line + text.rstrip().count("\n")
        raise FileError(file.path, f"is cut short: it ends before </{root[1]}>", f"line {last_line}")


def _pieces(file: InputFile, tags: list[str]) -> Iterator[tuple[int, str, str]]:
    """The text cut before each start tag: line, tag and text. Text that opens with no start tag has no tag."""
    starts = re.compile(rf"{_NOT_MARKUP}|<({'|'.join(map(re.escape, tags))})[\s/>]")
    line, tag, text, searched = 1, "", "", 0
    for more in file.texts():
        text, cut, last = text + more, 0, None
        for last in starts.finditer(text, searched):
            if last[1]:
                piece = text[cut : last.start()]
                yield line, tag, piece
                line, tag, cut = line + piece.count("\n"), last[1], last.start()
        # A comment or CDATA section that reaches the end may go on.
        unclosed = last if last and not last[1] and last.end() == len(text) else None
        searched = unclosed.start() if unclosed else max(last.end() if last else searched, len(text) - _LONGEST_TAG)
        text, searched = text[cut:], searched - cut
        if len(text) > MAX_RECORD_CHARACTERS:
            yield line, tag, text
            rest = text[searched:]
            rest = rest[:_LONGEST_TAG] + " " + rest[-_LONGEST_TAG:] if len(rest) > 2 * _LONGEST_TAG else rest
            line, tag, text, searched = line + text.count("\n") - rest.count("\n"), "", rest, 0
    yield line, tag, text


def _element(file: InputFile, tag: str, piece: str, namespaces: str) -> Element:
    """The element that a piece opens with."""
    end = re.search(rf"\A<[^>]*/>|</{tag}\s*>", piece)
    if (end.end() if end else len(piece)) > MAX_RECORD_CHARACTERS:
        raise LimitError(RECORD_TOO_LONG)
    if end is None:
        raise SourceError(f"<{tag}> is not closed")
    text = piece[: end.end()]
    if fault := file.fault(text):
        raise SourceError(fault)
    text = _ENTITY.sub(_numbered, text) if "&" in text else text
    return parse_xml(f"<root {namespaces}>{text}</root>".encode())[0]


def _numbered(entity: re.Match[str]) -> str:
    """An unknown name stays, for the parser to report."""
    return "".join(f"&#{ord(letter)};" for letter in html5.get(entity[1], "")) or entity[0]
