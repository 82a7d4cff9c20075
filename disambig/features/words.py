"""Cuts text into words. It needs no numerical library, as searching uses it too."""

import re
import string

from anyascii import anyascii

STEM_LETTERS = 7
# Bytes translate several times as fast as text.
_LOWER_WORDS = bytes.maketrans(
    (string.ascii_uppercase + string.punctuation).encode(),
    string.ascii_lowercase.encode() + b" " * len(string.punctuation),
)
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_UNSPACED = re.compile(r"[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]+")


def words(text: str) -> list[str]:
    """Lower-case ASCII words. Korean, Chinese and Japanese give character pairs, as spaces do not mark their words."""
    pairs = []
    if not text.isascii():
        pairs = [run[start : start + 2] for run in _UNSPACED.findall(text) for start in range(max(len(run) - 1, 1))]
        text = _NOT_ASCII.sub(lambda run: anyascii(run[0]), _UNSPACED.sub(" ", text))
    return text.encode().translate(_LOWER_WORDS).decode().split() + pairs


def stem(word: str) -> str:
    """Cutting words short stems every language a little. Empty for what says nothing: numbers and single letters."""
    if len(word) < 2 or word.isdigit():
        return ""
    return (word.removesuffix("s") if len(word) > 3 else word)[:STEM_LETTERS]


def phrase(text: str) -> str:
    """A whole text as one token, whatever its case and punctuation."""
    return " ".join(words(text))
