"""Reads the records of an XML file of any size, one at a time.

Each record is cut from the text and parsed alone. So no DTD is ever read, a broken record costs only itself, and
files that were joined end to end are read through.
"""

import codecs
import re
from collections.abc import Callable, Collection, Iterator
from html.entities import html5

from harvester.errors import SourceError
from harvester.records import Record
from harvester.sources.contract import BadRow
from harvester.sources.files import FileError, InputFile
from harvester.sources.parsing import Element, parse_items, parse_xml

LONGEST_RECORD = 16_000_000

_ROOT = re.compile(
    r"\s*+(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*)?>\s*)*+<([\w:.-]++)([^>]*+)", re.DOTALL
)
_NAMESPACE = re.compile(r"""xmlns:[\w.-]+=(?:"[^"]*"|'[^']*')""")
_NOT_MARKUP = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"
_ENTITY = re.compile(rf"{_NOT_MARKUP}|&([A-Za-z]\w*;)", re.DOTALL)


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
    """The text cut before each start tag: line, tag and text. The first piece has no tag."""
    starts = re.compile(rf"{_NOT_MARKUP}|<({'|'.join(map(re.escape, tags))})[\s/>]", re.DOTALL)
    line, tag, text = 1, "", ""
    for more in _texts(file):
        text, cut = text + more, 0
        for start in starts.finditer(text, 1 if tag else 0):
            if start[1]:
                piece = text[cut : start.start()]
                yield line, tag, piece
                line, tag, cut = line + piece.count("\n"), start[1], start.start()
        text = text[cut:]
        if len(text) > LONGEST_RECORD:
            raise FileError(file.path, f"holds a record of over {LONGEST_RECORD:,} characters", f"line {line}")
    yield line, tag, text


def _texts(file: InputFile) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(file.encoding)("surrogateescape")
    try:
        yield from map(decoder.decode, file.chunks())
    except UnicodeDecodeError:
        raise FileError(file.path, file.undecodable_cause) from None


def _element(file: InputFile, tag: str, piece: str, namespaces: str) -> Element:
    """The element that a piece opens with."""
    end = re.search(rf"\A<[^>]*/>|</{tag}\s*>", piece)
    if end is None:
        raise SourceError(f"<{tag}> is not closed")
    text = piece[: end.end()]
    text = _ENTITY.sub(_numbered, text) if "&" in text else text
    try:
        return parse_xml(f"<root {namespaces}>{text}</root>".encode())[0]
    except UnicodeEncodeError:
        raise SourceError(file.undecodable_cause) from None


def _numbered(entity: re.Match[str]) -> str:
    """An unknown name stays, for the parser to report."""
    return "".join(f"&#{ord(letter)};" for letter in html5.get(entity[1], "")) or entity[0]
