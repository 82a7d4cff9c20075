"""Tells the encoding of a file from its bytes."""

import codecs
import re
import unicodedata
from collections.abc import Iterable

_SAMPLE_SIZE = 64 * 1024
_LEGACY_ENCODINGS = ("cp949", "cp1252")
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Hangul words, and the signs of the Korean code page: its curly quote reads as "¡¯" in cp1252.
_KOREAN = re.compile(r"(?<![A-Za-z])[가-힣]{2,}|[\xa0-\u33ff\uff00-\uffef]")
# Composing takes quadratic time in the length of a run of combining marks.
_PILE_OF_MARKS = re.compile(r"([^\w\s\x00-\x7f\ud800-\udfff]{64})[^\w\s\x00-\x7f\ud800-\udfff]+")
_CONTROL_BYTE = re.compile(rb"[\x00-\x08\x0e-\x1f]")


def evident_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of unmarked UTF-16, give away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    # Some Hangul syllables have their zero byte on the other side.
    if max(even, odd) > max(3, len(head) // 20, 3 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_binary(head: bytes) -> bool:
    """A stray control byte does not make a file binary; one byte in twenty does."""
    return evident_encoding(head) is None and len(_CONTROL_BYTE.findall(head)) * 20 > len(head)


def guess_encoding(chunks: Iterable[bytes]) -> str:
    """UTF-8 if most of what is not ASCII reads as such, else the likelier legacy code page."""
    sample = _non_ascii_lines(chunks)
    text = sample.decode("utf-8", "ignore")
    lost_bytes = len(sample) - len(text.encode())
    if lost_bytes and _is_korean(sample):
        return "cp949"
    if lost_bytes <= len(text) - len(text.encode("ascii", "ignore")):
        return "utf-8"
    import chardet

    guess = chardet.detect(sample, include_encodings=_LEGACY_ENCODINGS, compat_names=False)
    return guess["encoding"] or "cp1252"


def composed(text: str) -> str:
    """As it looks: macOS takes Hangul and accents apart, and text from web pages has no-break spaces."""
    if not (text.isascii() or unicodedata.is_normalized("NFC", text)):
        text = unicodedata.normalize("NFC", _PILE_OF_MARKS.sub(r"\1", text))
    return text.replace("\xa0", " ")


def _is_korean(sample: bytes) -> bool:
    """A few Korean names among English text mislead chardet, and some of them are nearly valid UTF-8."""
    text = sample.decode("euc_kr", "replace")
    korean = sum(map(len, _KOREAN.findall(text)))
    return korean > 50 * text.count("\ufffd") and korean * 2 > len(text) - len(text.encode("ascii", "ignore"))


def _non_ascii_lines(chunks: Iterable[bytes]) -> bytes:
    """Looks as far as it must: the first accent may come after thousands of plain rows."""
    sample = bytearray()
    for chunk in chunks:
        if not chunk.isascii():
            sample += b"".join(line for line in chunk.splitlines(keepends=True) if not line.isascii())
        if len(sample) >= _SAMPLE_SIZE:
            break
    return bytes(sample)
