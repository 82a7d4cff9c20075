"""The one place that opens input files, whatever their compression, encoding and line ends."""

import codecs
import gzip
import io
import logging
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from pathlib import Path

from harvester.errors import InputError
from harvester.sources import limits
from harvester.sources.archives import GZIP_MAGIC, gunzipped
from harvester.sources.encodings import evident_encoding, guess_encoding, is_binary
from harvester.sources.limits import LimitError

logger = logging.getLogger(__name__)

Line = tuple[int, str]

_HEAD_SIZE = 256 * 1024
_READ_ERRORS = (OSError, EOFError, zlib.error, LimitError)
# Files that were joined end to end keep their byte-order marks, and Windows' `copy` adds a Ctrl-Z.
_FILE_MARKS = "\ufeff\x1a"

# No valid text holds a lone surrogate, so one can mark bad bytes, or a cut, and cost only its own record.
_UNDECODABLE = "\udcff"
_CUT = "\udcfe"
_KEPT_OF_CUT_LINE = 1000
_MARK_UNDECODABLE = "harvester-mark-undecodable"


def _mark_undecodable(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _UNDECODABLE, error.end


codecs.register_error(_MARK_UNDECODABLE, _mark_undecodable)


def is_cut(line: str) -> bool:
    """Whether a line from `InputFile.lines` stands for more than a record may hold."""
    return line.endswith(_CUT)


class FileError(InputError):
    """A file cannot be read, or not beyond some line."""

    def __init__(self, path: Path, cause: str, where: str = "") -> None:
        super().__init__(f"{path}, {where}: {cause}" if where else f"{path}: {cause}")
        self.cause = cause
        self.where = where


class InputFile:
    """A file that can be read any number of times. Every failure is a `FileError`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            if path.is_dir():
                raise FileError(path, "is a folder, not a file")
            # A pipe gives its content only once.
            self._piped = None if path.is_file() else _piped(path)
        except (OSError, LimitError) as error:
            raise FileError(path, _cause(error)) from error
        self.head_bytes = self._read_head()
        self.is_binary = is_binary(self.head_bytes)

    @cached_property
    def encoding(self) -> str:
        if evident := evident_encoding(self.head_bytes):
            return evident
        guess = guess_encoding(self._readable_chunks())
        if guess != "utf-8":
            logger.warning(
                "%s: is not UTF-8, so it is read as %s; if letters look wrong, save it as UTF-8", self.path, guess
            )
        return guess

    @cached_property
    def head(self) -> str:
        """The start of the text, for telling the format; empty for a binary file."""
        if self.is_binary:
            return ""
        return _with_plain_line_ends(self.head_bytes.decode(self.encoding, "replace").strip(_FILE_MARKS))

    @property
    def _undecodable_cause(self) -> str:
        return f"holds bytes that are not valid {self.encoding}"

    @property
    def is_empty(self) -> bool:
        return not self.is_binary and len(self.head_bytes) < _HEAD_SIZE and not self.head.strip()

    def chunks(self) -> Iterator[bytes]:
        """The content piece by piece, decompressed but not decoded."""
        try:
            with self._open() as stream:
                # Unlike read, read1 hands over what came before a cut.
                while chunk := stream.read1(_HEAD_SIZE):
                    yield chunk
        except _READ_ERRORS as error:
            raise FileError(self.path, _cause(error)) from error

    def read_bytes(self) -> bytes:
        """The whole content, decompressed but not decoded."""
        try:
            return limits.joined("the content", self.chunks(), limits.MAX_DOCUMENT_BYTES)
        except LimitError as error:
            raise FileError(self.path, str(error)) from error

    def read_text(self) -> str:
        """The whole text. Undecodable bytes are an error."""
        self._require_text()
        text = _with_plain_line_ends(self.read_bytes().decode(self.encoding, _MARK_UNDECODABLE))
        if (place := text.find(_UNDECODABLE)) >= 0:
            number = text.count("\n", 0, place) + 1
            raise FileError(self.path, self._undecodable_cause, f"line {number}")
        return text.strip(_FILE_MARKS)

    def texts(self) -> Iterator[str]:
        """The text piece by piece, with LF for each line end. A piece may end anywhere."""
        self._require_text()
        decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(self.encoding)(_MARK_UNDECODABLE), True)
        for chunk in self.chunks():
            yield decoder.decode(chunk)
        yield decoder.decode(b"", final=True)

    def lines(self) -> Iterator[Line]:
        """Each line with its number, from 1, and without its end: LF, CRLF or CR, and nothing else.

        Of a line that is past the limit only the start is given, and `fault` tells of it.
        """
        self._require_text()
        number = 0
        try:
            with self._open() as stream, io.TextIOWrapper(stream, self.encoding, _MARK_UNDECODABLE) as text:
                read_line = partial(text.readline, limits.MAX_RECORD_CHARACTERS + 1)
                while line := read_line():
                    if len(line) > limits.MAX_RECORD_CHARACTERS and not line.endswith("\n"):
                        line = line[:_KEPT_OF_CUT_LINE] + _CUT
                        while (rest := read_line()) and not rest.endswith("\n"):
                            pass
                    number += 1
                    yield number, line.removesuffix("\n").strip(_FILE_MARKS)
        except _READ_ERRORS as error:
            raise FileError(self.path, _cause(error), f"line {number + 1}") from error

    def entry_lines(self, is_boundary: Callable[[str], object]) -> Iterator[Line]:
        """As `lines`, for entries of many lines. One that is past the limit is cut, up to the next boundary."""
        characters = count = 0
        is_skipping = False
        for number, line in self.lines():
            if is_boundary(line):
                characters, count, is_skipping = 0, 0, False
            if not is_skipping:
                characters, count = characters + len(line), count + 1
                is_skipping = limits.is_too_long(characters, count)
                yield number, _CUT if is_skipping else line

    def valid_lines(self) -> Iterator[Line]:
        """As `lines`, for formats that cannot skip a line: a fault is an error."""
        for number, line in self.lines():
            if fault := self.fault(line):
                raise FileError(self.path, fault, f"line {number}")
            yield number, line

    def fault(self, text: str) -> str:
        """Why text from this file makes a bad row: it was cut, or held undecodable bytes. Empty if it is sound."""
        if _CUT in text:
            return limits.RECORD_TOO_LONG
        return self._undecodable_cause if _UNDECODABLE in text else ""

    def _require_text(self) -> None:
        if self.is_binary:
            raise FileError(self.path, "is a binary file, not text")

    @contextmanager
    def _open(self) -> Iterator[io.BufferedReader | io.BytesIO]:
        with self.path.open("rb") if self._piped is None else io.BytesIO(self._piped) as stream:
            is_gzip = stream.read(2) == GZIP_MAGIC
            stream.seek(0)
            yield gunzipped(stream) if is_gzip else stream

    def _readable_chunks(self) -> Iterator[bytes]:
        """Damage after the first chunk is left for `lines` to report, with its line."""
        chunks = self.chunks()
        yield next(chunks, b"")
        with suppress(FileError):
            yield from chunks

    def _read_head(self) -> bytes:
        head = b""
        for chunk in self._readable_chunks():
            head += chunk
            if len(head) >= _HEAD_SIZE:
                break
        return head


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _piped(path: Path) -> bytes:
    with path.open("rb") as pipe:
        return limits.joined(
            "what comes through the pipe", iter(partial(pipe.read, limits.MB), b""), limits.MAX_PIPE_BYTES
        )


def _cause(error: Exception) -> str:
    if isinstance(error, LimitError):
        return str(error)
    if isinstance(error, EOFError):
        return "the gzip data is cut short"
    if isinstance(error, gzip.BadGzipFile | zlib.error):
        return "the gzip data is damaged"
    if isinstance(error, FileNotFoundError):
        return "no such file"
    return f"cannot be read ({getattr(error, 'strerror', None) or error})"
