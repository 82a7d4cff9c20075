"""Cuts a JSON array, or objects that follow each other, into its objects. A broken one spares the others."""

import re
from collections.abc import Iterable, Iterator

from harvester.sources.contract import BadRow

_TOKEN = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"|[{}\[\]:]|[^\s,"{}\[\]:]++')


def json_objects(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str] | BadRow]:
    """The first line number and the text of each outermost object. The text need not be valid."""
    cutter = _Cutter()
    number = 0
    for number, line in lines:
        yield from cutter.cut(number, line)
    if cutter.brackets:
        yield BadRow(f"line {cutter.first_line}", "the object is never closed; the file may be cut short")
    elif cutter.open_arrays > 0:
        yield BadRow(f"line {number}", "the array is never closed; the file may be cut short")


class _Cutter:
    def __init__(self) -> None:
        self.open_arrays = 0
        self.brackets: list[str] = []
        self.first_line = 0
        self._parts: list[str] = []
        self._previous = ""
        self._is_astray = False

    def cut(self, number: int, line: str) -> Iterator[tuple[int, str] | BadRow]:
        start = 0
        for match in _TOKEN.finditer(line):
            token = match[0]
            # Inside an object, a brace without a key can only open the next object.
            if token == "{" and self.brackets[-1:] == ["{"] and self._previous != ":":
                yield BadRow(f"line {self.first_line}", "the object is never closed")
                self.brackets = []
            self._previous = token
            if self.brackets:
                if self._closes_object(token):
                    yield self.first_line, "\n".join([*self._parts, line[start : match.end()]])
            elif token == "{":
                self.brackets, self.first_line, self._parts, self._is_astray = ["{"], number, [], False
                start = match.start()
            elif token in ("[", "]"):
                self.open_arrays += 1 if token == "[" else -1
            elif not self._is_astray:
                self._is_astray = True
                yield BadRow(f"line {number}", f"{token[:40]} is not a JSON object")
        if self.brackets:
            self._parts.append(line[start:])

    def _closes_object(self, token: str) -> bool:
        if token in ("{", "["):
            self.brackets.append(token)
        elif token in ("}", "]"):
            self.brackets.pop()
        return not self.brackets
