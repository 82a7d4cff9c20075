"""Cuts a JSON array, or objects that follow each other, into its objects. A broken one spares the others."""

import re
from collections.abc import Iterable, Iterator

from harvester.sources.contract import BadRow
from harvester.sources.json_parsing import JSON_TOO_DEEP
from harvester.sources.limits import MAX_RECORD_CHARACTERS, RECORD_TOO_LONG, LimitError, is_too_long

# Without the look behind, each escaped quote in a string that is never closed would start a search to its end.
_TOKEN = re.compile(
    r'(?<!\\)"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+(?:"|(?P<unfinished>\\?)\Z)|[{}\[\]:]|[^\s,"{}\[\]:\ufeff\x1a]++'
    r"|(?P<line_end>\n)"
)
# The end of an object that is nested deeper is not looked for.
_MOST_OPEN_BRACKETS = 500_000


def json_objects(texts: Iterable[str]) -> Iterator[tuple[int, str] | BadRow]:
    """The first line number and the text of each outermost object, from pieces of text that may end anywhere."""
    cutter, waiting = _Cutter(), ""
    for text in texts:
        waiting += text
        # A long string is searched again only when it has doubled.
        if len(waiting) >= len(cutter.unfinished):
            yield from cutter.cut(waiting)
            waiting = ""
    yield from cutter.cut(waiting)
    if cutter.brackets:
        cause = RECORD_TOO_LONG if cutter.is_too_long else "the object is never closed; the file may be cut short"
        yield BadRow(f"line {cutter.first_line}", cause)
    elif cutter.open_arrays > 0:
        yield BadRow(f"line {cutter.last_line}", "the array is never closed; the file may be cut short")


class _Cutter:
    def __init__(self) -> None:
        self.open_arrays = 0
        self.brackets: list[str] = []
        self.first_line = self.last_line = self._line = 1
        self._parts: list[str] = []
        self._size = 0
        self._previous = self.unfinished = ""
        self._is_astray = False

    @property
    def is_too_long(self) -> bool:
        return is_too_long(self._size, self._line - self.first_line)

    def cut(self, more: str) -> Iterator[tuple[int, str] | BadRow]:
        text, self.unfinished = self.unfinished + more, ""
        start, end = 0, len(text)
        for match in _TOKEN.finditer(text):
            if match.lastgroup == "line_end":
                self._line += 1
            elif match.lastgroup == "unfinished":
                end = self._hold_back(match)
            elif self.brackets and not self._opens_next_object(match[0]):
                if self._closes_object(match[0]):
                    self._keep(text[start : match.end()])
                    yield self._object()
            else:
                start = match.start()
                yield from self._outside_object(match[0])
        if self.brackets:
            self._keep(text[start:end])

    def _hold_back(self, string: re.Match[str]) -> int:
        """A string goes on in the next piece. Returns where the text that is done with ends."""
        if len(string[0]) <= MAX_RECORD_CHARACTERS and not (self.brackets and self.is_too_long):
            self.unfinished = string[0]
            return string.start()
        self.unfinished = '"' + string["unfinished"]
        return string.end()

    def _opens_next_object(self, token: str) -> bool:
        """Inside an object, a brace without a key can be nothing else."""
        return token == "{" and self.brackets[-1] == "{" and self._previous != ":"

    def _closes_object(self, token: str) -> bool:
        self._previous, self.last_line = token, self._line
        if token in ("{", "["):
            self.brackets.append(token)
            _check_depth(len(self.brackets))
        elif token in ("}", "]"):
            self.brackets.pop()
        return not self.brackets

    def _outside_object(self, token: str) -> Iterator[BadRow]:
        self._previous, self.last_line = token, self._line
        if token == "{":
            if self.brackets:
                yield BadRow(f"line {self.first_line}", "the object is never closed")
            self.brackets, self.first_line, self._parts, self._size, self._is_astray = ["{"], self._line, [], 0, False
        elif token in ("[", "]"):
            self.open_arrays += 1 if token == "[" else -1
            _check_depth(self.open_arrays)
        elif not self._is_astray:
            self._is_astray = True
            yield BadRow(f"line {self._line}", f"{token[:40]} is not a JSON object")

    def _keep(self, part: str) -> None:
        self._size += len(part)
        if not self.is_too_long:
            self._parts.append(part)

    def _object(self) -> tuple[int, str] | BadRow:
        if self.is_too_long:
            return BadRow(f"line {self.first_line}", RECORD_TOO_LONG)
        return self.first_line, "".join(self._parts)


def _check_depth(depth: int) -> None:
    if depth > _MOST_OPEN_BRACKETS:
        raise LimitError(JSON_TOO_DEEP)
