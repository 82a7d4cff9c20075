"""Reads the formats whose lines open with a tag: RIS, Web of Science and PubMed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from harvester.sources import BadRow, InputFile, composed

from ..common.log import logger


@dataclass(frozen=True)
class Layout:
    line: re.Pattern[str]
    """Matches the start of a tagged line; its group is the tag."""
    opener: str
    closer: str = ""
    file_tags: tuple[str, ...] = ()
    """Tags that belong to no entry."""

    def is_boundary(self, line: str) -> bool:
        match = self.line.match(line)
        return match is not None and match[1] in (self.opener, self.closer)


class Entry:
    def __init__(self) -> None:
        self.fields: list[tuple[str, list[str]]] = []
        """In order, each tag with the lines of its value."""
        self._by_tag: dict[str, list[list[str]]] = {}

    def add(self, tag: str, lines: list[str]) -> None:
        self.fields.append((tag, lines))
        self._by_tag.setdefault(tag, []).append(lines)

    def has(self, tag: str) -> bool:
        return tag in self._by_tag

    def lines(self, tag: str) -> list[str]:
        """For values with an item a line."""
        return [line for lines in self._by_tag.get(tag, []) for line in lines if line]

    def texts(self, *tags: str) -> list[str]:
        """For values that are wrapped: one text each time a tag occurs."""
        return [text for tag in tags for lines in self._by_tag.get(tag, []) if (text := unwrapped(lines))]

    def text(self, *tags: str) -> str:
        return next(iter(self.texts(*tags)), "")


def unwrapped(lines: list[str]) -> str:
    return " ".join(filter(None, lines))


def tagged_entries(file: InputFile, layout: Layout) -> Iterator[tuple[int, Entry] | BadRow]:
    """Each entry with its first line. Untagged text between entries, such as a banner or a number, is passed over."""
    for number, entry in _entries(file, layout):
        if fault := file.fault("".join(line for _, lines in entry.fields for line in lines)):
            yield BadRow(f"line {number}", fault)
            continue
        if layout.closer and not entry.has(layout.closer):
            logger.warning(
                "%s, line %d: the entry has no %s line, and may be cut short", file.path, number, layout.closer
            )
        yield number, entry


def _entries(file: InputFile, layout: Layout) -> Iterator[tuple[int, Entry]]:
    first_line, entry = 0, Entry()
    for number, line in file.entry_lines(layout.is_boundary):
        line = composed(line)
        match = layout.line.match(line)
        if not match:
            if entry.fields:
                entry.fields[-1][1].append(line.strip())
            continue
        tag = match[1]
        if tag == layout.opener and entry.fields and (entry.has(tag) or not layout.closer):
            yield first_line, entry
            entry = Entry()
        if tag in layout.file_tags or (tag == layout.closer and not entry.fields):
            continue
        first_line = first_line if entry.fields else number
        entry.add(tag, [line[match.end() :].strip()])
        if tag == layout.closer:
            yield first_line, entry
            entry = Entry()
    if entry.fields:
        yield first_line, entry
