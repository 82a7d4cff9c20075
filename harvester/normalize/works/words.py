"""Splits text into words that survive case, punctuation, diacritics and the spelling of formulas."""

import re
import unicodedata
from functools import lru_cache

from anyascii import anyascii

from harvester.normalize.text import read_table

FUNCTION_WORDS_BY_LANGUAGE = {language: frozenset(words.split()) for language, words in read_table("function_words")}
FUNCTION_WORDS = frozenset[str]().union(*FUNCTION_WORDS_BY_LANGUAGE.values())

_LONGEST_TEXT = 1000
_WORD = re.compile(r"[0-9]+|[^\W0-9_]+")
_LATEX_STYLE = re.compile(r"\\(?:math[a-z]+|text[a-z]*|rm|it|bf|sqrt|ensuremath)(?![a-z])")
_SCRIPTS = {
    "hangul": re.compile(r"[가-힣]"),
    "han": re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]"),
    "cyrillic": re.compile(r"[\u0400-\u04ff]{3}"),
    "greek": re.compile(r"[\u0370-\u03ff]{4}"),
    "other": re.compile(r"[\u0530-\u10ff]{2}"),
}


def words_of(text: str) -> list[str]:
    """The words and numbers of the text's first thousand characters."""
    text = text[:_LONGEST_TEXT]
    if not text.isascii():
        text = "".join(map(_folded, text))
    return _WORD.findall(_LATEX_STYLE.sub("", text.lower()))


def script_of(text: str) -> str:
    """Latin only if no other script occurs, since titles in other scripts often quote Latin terms."""
    if text.isascii():
        return "latin"
    return next((script for script, letters in _SCRIPTS.items() if letters.search(text)), "latin")


@lru_cache(maxsize=1 << 14)
def _folded(character: str) -> str:
    if character in "™®©":
        return " "
    plain = unicodedata.normalize("NFKC", character).casefold()
    name = unicodedata.name(plain[0], "")
    if name.startswith("GREEK SMALL LETTER"):
        return name.partition(" WITH")[0].split()[-1].replace("LAMDA", "LAMBDA")
    if name.startswith(("LATIN", "COMBINING", "MODIFIER")):
        return anyascii(plain)
    return plain
