"""The one place that opens input files, whatever their compression, encoding and line ends."""

import codecs
import gzip
import io
import logging
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path

from harvester.errors import InputError
from harvester.sources.encodings import evident_encoding, guess_encoding, is_binary

logger = logging.getLogger(__name__)

_HEAD_SIZE = 256 * 1024
_GZIP_MAGIC = b"\x1f\x8b"
_READ_ERRORS = (OSError, EOFError, zlib.error)
# Files that were joined end to end keep their byte-order marks, and Windows' `copy` adds a Ctrl-Z.
_FILE_MARKS = "\ufeff\x1a"

# No valid text holds a lone surrogate, so one can mark bad bytes and cost only their own line.
_UNDECODABLE = "\udcff"
_MARK_UNDECODABLE = "harvester-mark-undecodable"


def _mark_undecodable(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _UNDECODABLE, error.end


codecs.register_error(_MARK_UNDECODABLE, _mark_undecodable)


def is_undecodable(line: str) -> bool:
    """Whether a line from `InputFile.lines` held bytes that are not valid in the file's encoding."""
    return _UNDECODABLE in line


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
            self._piped = None if path.is_file() else path.read_bytes()
        except OSError as error:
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
        text = self.head_bytes.decode(self.encoding, "replace").strip(_FILE_MARKS)
        return text.replace("\r\n", "\n").replace("\r", "\n")

    @property
    def undecodable_cause(self) -> str:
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
        return b"".join(self.chunks())

    def read_text(self) -> str:
        return "\n".join(line for _, line in self.valid_lines())

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, from 1, and without its end: LF, CRLF or CR, and nothing else."""
        if self.is_binary:
            raise FileError(self.path, "is a binary file, not text")
        number = 0
        try:
            with self._open() as stream, io.TextIOWrapper(stream, self.encoding, _MARK_UNDECODABLE) as text:
                for number, line in enumerate(text, 1):
                    yield number, line.removesuffix("\n").strip(_FILE_MARKS)
        except _READ_ERRORS as error:
            raise FileError(self.path, _cause(error), f"line {number + 1}") from error

    def valid_lines(self) -> Iterator[tuple[int, str]]:
        """As `lines`, for formats that cannot skip a line: undecodable bytes are an error."""
        for number, line in self.lines():
            if is_undecodable(line):
                raise FileError(self.path, self.undecodable_cause, f"line {number}")
            yield number, line

    @contextmanager
    def _open(self) -> Iterator[io.BufferedReader | io.BytesIO | gzip.GzipFile]:
        with self.path.open("rb") if self._piped is None else io.BytesIO(self._piped) as stream:
            is_gzip = stream.read(2) == _GZIP_MAGIC
            stream.seek(0)
            yield gzip.GzipFile(fileobj=stream) if is_gzip else stream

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


def _cause(error: Exception) -> str:
    if isinstance(error, EOFError):
        return "the gzip data is cut short"
    if isinstance(error, gzip.BadGzipFile | zlib.error):
        return "the gzip data is damaged"
    if isinstance(error, FileNotFoundError):
        return "no such file"
    return f"cannot be read ({getattr(error, 'strerror', None) or error})"
