"""Turns the words of a string into comparable ones, by the word tables."""

import hashlib
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from anyascii import anyascii
from msgspec import Struct
from rapidfuzz.distance import OSA

from harvester.normalize.affiliations.kinds import HEADS, SILENT, Kind
from harvester.normalize.affiliations.tables import WordRow

UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3"
"""Kana, Han and Hangul: scripts in which a name may be written without spaces."""
IS_UNSPACED = re.compile(f"[{UNSPACED}]").match
_LETTER = f"[^\\W\\d_{UNSPACED}]"
TOKEN = re.compile(
    r"(?:[A-Za-z]\.){1,5}[A-Za-z]\b\.?"  # S.p.A.
    r"|[A-Z]{2,3}&[A-Z]\b"  # AT&T
    r"|[A-Z]{0,2}\d[A-Z\d]{0,9}\b|\d+(?:st|nd|rd|th)?"  # Postal codes and numbers
    rf"|{_LETTER}+(?:(?<=\w\w)(?:['’][A-Za-z]{{1,2}}|-[A-Z][a-z]?)\b)?\.?"  # Words, also Xi'an and Dong-A
    rf"|[{UNSPACED}]+|&"
    r"|[,;:()\[\]/|、]|^[-–—]+$"  # Breaks
)
RUN_TOGETHER = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z]{2})")
SHORTEST_MENDED = 8


class Word(Struct, frozen=True, gc=False):
    text: str
    """Lower case, without diacritics, spelt out."""
    stem: str
    """The same for all equivalents of a word; empty for the silent kinds."""
    kind: str
    raw: str
    is_glued: bool = False
    """Written onto the word before it, as in 충북대학교."""


BREAK = Word("", "", Kind.BREAK, ",")
SEMICOLON = Word("", "", Kind.BREAK, ";")


class Vocabulary:
    def __init__(self, rows: list[WordRow]) -> None:
        self.digest = hashlib.sha256(repr(rows).encode()).hexdigest()
        self._known = dict(_entries(row for row in rows if row.kind != Kind.ARM))
        self._kinds = {word.stem: word.kind for word in self._known.values()}
        self._long_heads: dict[str, list[str]] = {}
        for text, word in self._known.items():
            if word.kind in HEADS and len(text) > SHORTEST_MENDED:
                self._long_heads.setdefault(text[:2], []).append(text)
        unspaced = [t for t, word in self._known.items() if IS_UNSPACED(t) and (len(t) > 1 or word.kind in HEADS)]
        arms = [name for row in rows if row.kind == Kind.ARM for name in _spellings(row)]
        self._unspaced_word = _unspaced_pattern([*unspaced, *filter(IS_UNSPACED, arms)])
        self._chunk_words = lru_cache(maxsize=1 << 17)(self._read_chunk)
        self.arms = {frozenset(stems) for name in arms if (stems := self.stems(name))}
        self.arm_stems = frozenset[str]().union(*self.arms)

    def words(self, text: str) -> list[Word]:
        return list(chain.from_iterable(map(self._chunk_words, text.split())))

    def stems(self, text: str) -> list[str]:
        return [word.stem for word in self.words(text) if word.stem]

    def kind_of(self, stem: str) -> str:
        return self._kinds.get(stem, Kind.PROPER)

    def _read_chunk(self, chunk: str) -> tuple[Word, ...]:
        """Of what stands between two spaces."""
        if chunk.isascii() and chunk.isalpha() and chunk.istitle():  # Most are, and need no more.
            return (self._word(chunk),)
        if len(chunk) > 1 and chunk[-1] == "," != chunk[-2]:
            return (*self._chunk_words(chunk[:-1]), BREAK)
        return tuple([word for token in TOKEN.findall(chunk) for word in self._read_token(token)])

    def _read_token(self, token: str) -> tuple[Word, ...]:
        if IS_UNSPACED(token):
            # The second split finds a short form before another word, as in 충북대병원.
            split = self._unspaced_word.split
            parts = [part for piece in split(token) for part in split(piece) if part]
            return tuple(self._word(part, is_glued=place > 0) for place, part in enumerate(parts))
        if not token[0].isalnum() and token != "&":
            return (SEMICOLON if token == ";" else BREAK,)
        if not token.isalpha() and any(map(str.isdigit, token)) and token not in self._known:
            return (Word(token.lower(), token.lower(), Kind.NUMBER, token),)
        words = tuple(word for word in map(self._word, self._unglue(token)) if word.text)
        return (*words, BREAK) if words and _ends_sentence(words[-1]) else words

    def _unglue(self, token: str) -> list[str]:
        """Parts "UniversityBeijing" and "aDepartment", but not "McGill" or "GlaxoSmithKline"."""
        if token[1:].islower() or token.isupper():
            return [token]
        parts = RUN_TOGETHER.split(token)
        if len(parts) > 1 and any(len(part) > 4 and fold(part) in self._known for part in parts):
            return parts[1:] if len(parts[0]) == 1 and parts[0].islower() else parts
        return [token]

    def _word(self, token: str, *, is_glued: bool = False) -> Word:
        text = fold(token)
        if known := self._known.get(text) or self._mended(text):
            return Word(known.text, known.stem, known.kind, token, is_glued)
        return Word(text, _stem(text), Kind.PROPER, token, is_glued)

    def _mended(self, text: str) -> Word | None:
        """The word of which this is a slip, as "Univesity" is. Names are left alone: Hanbit is not Hanbat."""
        if len(text) >= SHORTEST_MENDED:
            for head in self._long_heads.get(text[:2], ()):
                if OSA.distance(head, text, score_cutoff=1) <= 1:
                    return self._known[head]
        return None


def fold(token: str) -> str:
    if token.isascii() and token.isalpha():
        return token.lower()
    if token == "&" or IS_UNSPACED(token):
        return token
    return "".join(filter(str.isalnum, anyascii(token))).lower()


def spell(words: list[Word]) -> str:
    return "".join(word.text if word.is_glued else " " + word.text for word in words if word.text).lstrip()


def _ends_sentence(word: Word) -> bool:
    """Whether a word has a full stop, and is too long and too complete to be an abbreviation."""
    return word.raw.endswith(".") and len(word.text) > 5 and len(word.text) == len(word.raw) - 1


def _stem(text: str) -> str:
    """Equates Tübingen with Tuebingen, and a plural or possessive with its singular."""
    if len(text) <= 4:
        return text
    return text.replace("ue", "u").replace("oe", "o").replace("ae", "a").removesuffix("s")


def _spellings(row: WordRow) -> tuple[str, ...]:
    return (row.word, *row.abbreviations, *row.equivalents)


def _entries(rows: Iterator[WordRow]) -> Iterator[tuple[str, Word]]:
    stems: dict[str, str] = {}
    for row in rows:
        text = fold(row.word)
        # A word that an earlier row gave as an equivalent keeps that row's stem.
        stem = "" if row.kind in SILENT else stems.get(text, text)
        for spelling in (row.word, *row.abbreviations):
            yield fold(spelling), Word(text, stem, row.kind, spelling)
        for spelling in row.equivalents:
            equivalent = fold(spelling)
            stems[equivalent] = stem
            yield equivalent, Word(equivalent, stem, row.kind, spelling)


def _unspaced_pattern(words: list[str]) -> re.Pattern[str]:
    """Finds known words inside a run of Hangul or Han; one of a single character counts only at the run's end."""
    longest_first = sorted(words, key=len, reverse=True)
    choices = [re.escape(word) if len(word) > 1 else f"(?<=..){word}$" for word in longest_first]
    return re.compile(f"({'|'.join(choices)})")
