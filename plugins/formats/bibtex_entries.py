"""Cuts a BibTeX file into entries, one at a time, and resolves their abbreviations."""

import logging
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from harvester.sources import BadRow, InputFile, composed, limits

_BLOCK_START = re.compile(r"[ \t]*@[ \t]*([A-Za-z]+)[ \t]*(?=[{(])")

# Keys hold anything, or are missing: bibtexparser gets a plain one.
_KEY = re.compile(r"\A([ \t]*@(?!(?:string|comment|preamble)\b)[a-z]+[ \t]*[{(])(?:[^=\n]*,|(?=\s*[\w-]+\s*=))", re.I)
_STRAY_FIELD = re.compile(r'^[ \t,]*[A-Za-z][\w-]*[ \t]*=[ \t]*[{"]', re.MULTILINE)
_VALUE_MARK = re.compile(r'\\.|[{}"#]', re.DOTALL)


class Entry(NamedTuple):
    type: str
    fields: dict[str, str]
    """By lower-cased name; still LaTeX."""


class _Abbreviations:
    """Each may double the one before, so together they get the room of one record."""

    def __init__(self) -> None:
        self._texts: dict[str, str] = {}
        self._room = limits.MAX_RECORD_CHARACTERS

    def define(self, name: str, raw: str) -> None:
        text = self.expanded(raw, self._room)
        self._room += len(self._texts.get(name.lower(), "")) - len(text)
        self._texts[name.lower()] = text

    def expanded(self, raw: str, room: int) -> str:
        """One that is not defined, such as a month, stands for itself."""
        texts = [
            piece[1:-1] if piece.startswith(("{", '"')) else self._texts.get(piece.lower(), piece)
            for piece in map(str.strip, _pieces(raw))
        ]
        if sum(map(len, texts)) > room:
            raise ValueError(f"abbreviations expand past the limit of {limits.MAX_RECORD_CHARACTERS:,} characters")
        return "".join(texts)


def bibtex_entries(file: InputFile) -> Iterator[tuple[int, Entry] | BadRow]:
    abbreviations = _Abbreviations()
    for first_line, text in _chunks(file):
        if file.fault(text) == limits.RECORD_TOO_LONG:
            yield BadRow(f"line {first_line}", limits.RECORD_TOO_LONG)
            continue
        for block in _blocks(text):
            line = first_line + block.start_line
            try:
                entry = _entry(block, abbreviations)
            except ValueError as error:
                yield BadRow(f"line {line}", str(error))
                break  # The rest of a broken entry is no second fault.
            if entry:
                yield BadRow(f"line {line}", fault) if (fault := file.fault(block.raw)) else (line, entry)


def _chunks(file: InputFile) -> Iterator[tuple[int, str]]:
    """From each line that opens a block to the next, without comment lines."""
    first_line, depth = 1, 0
    lines: list[str] = []
    for number, line in file.entry_lines(_BLOCK_START.match):
        if start := _BLOCK_START.match(line):
            yield first_line, "\n".join(lines)
            first_line, depth, lines = number, 0, []
            line = f"@{start[1]}{line[start.end() :]}"
        elif depth <= 1 and line.lstrip().startswith("%"):
            line = ""
        depth += line.count("{") - line.count("}")
        lines.append(composed(line))
    yield first_line, "\n".join(lines)


def _blocks(text: str) -> list[Any]:
    from bibtexparser.splitter import Splitter

    # Its warnings count lines from the start of the chunk; the bad row says the same with the right line.
    logging.getLogger("bibtexparser.splitter").setLevel(logging.ERROR)
    blocks = Splitter(_KEY.sub(r"\1key,", text)).split().blocks
    # Repeated keys and fields are common, and no fault.
    return [getattr(block, "ignore_error_block", None) or block for block in blocks]


def _entry(block: Any, abbreviations: _Abbreviations) -> Entry | None:
    from bibtexparser import model

    if isinstance(block, model.ParsingFailedBlock):
        raise ValueError("a brace, quote, comma or = is missing or out of place, or the file is cut short")
    if isinstance(block, model.ImplicitComment) and _STRAY_FIELD.search(block.comment):
        raise ValueError("has fields outside any entry: an @ is missing, or a brace closes too early")
    if isinstance(block, model.String):
        abbreviations.define(block.key, block.value)
    if not isinstance(block, model.Entry):
        return None
    fields: dict[str, str] = {}
    room = limits.MAX_RECORD_CHARACTERS
    for field in block.fields:
        # A comment after the field before is part of the key.
        name = field.key.rpartition("\n")[2].strip().lower()
        fields[name] = fields.get(name) or abbreviations.expanded(field.value, room)
        room -= len(fields[name])
    return Entry(block.entry_type.lower(), fields)


def _pieces(raw: str) -> Iterator[str]:
    """The parts of a value that # joins."""
    start, depth, is_quoted, is_closed = 0, 0, False, False
    for mark in _VALUE_MARK.finditer(raw):
        if is_closed and mark[0] != "#":
            raise ValueError(f"a comma is missing, or a brace or quote is out of place, in {raw[:60]!r}")
        depth += {"{": 1, "}": -1}.get(mark[0], 0)
        is_quoted ^= mark[0] == '"' and not depth
        is_outside = not depth and not is_quoted
        is_closed = is_outside and mark[0] in ('"', "}")
        if is_outside and mark[0] == "#":
            yield raw[start : mark.start()]
            start = mark.end()
    yield raw[start:]
