"""Takes titles apart."""

import re
from functools import lru_cache
from itertools import pairwise

from msgspec import Struct

from harvester.normalize.text import read_table
from harvester.normalize.works.words import FUNCTION_WORDS, FUNCTION_WORDS_BY_LANGUAGE, script_of, words_of
from harvester.records import Record


def _words_with_role(wanted: str) -> frozenset[str]:
    return frozenset(word for role, words in read_table("title_words") if role == wanted for word in words.split())


_GENERIC = _words_with_role("generic") | FUNCTION_WORDS
_RECURRING = _words_with_role("recurring")
PART_WORDS = _words_with_role("part")
NOTICES = {word: role for role in ("erratum", "comment", "reply", "supplement") for word in _words_with_role(role)}
_NUMERALS = {word: number for number, always, _ in read_table("numerals") for word in always.split()}
_EXPECTED_NUMERALS = {word: number for number, _, expected in read_table("numerals") for word in expected.split()}
_STATUS = re.compile(rf"(?:{'|'.join(sorted(_words_with_role('status')))})(?: article)?: ", re.IGNORECASE)
_SUBTITLE = re.compile(r"[:：—―]|(?<=\w{4})[.?!] | [-–(\[]|(?<=[가-힣])- ")
_TWO_TITLES = re.compile(r"(.+?) = (.+)|([^()]+)\(([^()]{20,})\)")
_SPELT_OUT_UMLAUT = re.compile(r"(?<=[aou])e")
_ACCENTED = re.compile(r"[ß-öø-ž]")

_LONGEST_TITLE = 1000
_MOST_TITLES = 4
_SPECIFIC_LENGTH = 24


class Title(Struct, frozen=True):
    words: tuple[str, ...]
    fingerprint: str
    main: str
    """The fingerprint without the subtitle, if there is one and the rest is specific."""
    language: str
    numbers: frozenset[str]
    """Its numbers, and the letters of parts."""
    notice: str
    """What kind of notice about another work it announces, if any."""
    is_generic: bool
    is_recurring: bool

    @property
    def is_short(self) -> bool:
        return _is_short(self.fingerprint)


Titles = tuple[Title, ...]


def titles_of(record: Record) -> Titles:
    texts = [half for text in [record.title, *record.other_titles][:_MOST_TITLES] for half in _halves(text)]
    return tuple(title for title in map(_parse_title, texts) if title.fingerprint)


def _halves(text: str) -> list[str]:
    """Some sites give both languages in one field."""
    text = text[:_LONGEST_TITLE]
    if not text.isascii() and (match := _TWO_TITLES.fullmatch(text)):
        first, second = filter(None, match.groups())
        if script_of(first) != script_of(second):
            return [first, second]
    return [text]


@lru_cache(maxsize=1 << 12)
def _parse_title(text: str) -> Title:
    if status := _STATUS.match(text):
        text = text[status.end() :]
    words = _title_words(text)
    subtitle = _SUBTITLE.search(text)
    main = _fingerprint(_title_words(text[: subtitle.start()])) if subtitle else ""
    return Title(
        words=words,
        fingerprint=_fingerprint(words),
        main="" if _is_short(main) else main,
        language=_language(text, words),
        numbers=_numbers(words),
        notice=next((NOTICES[word] for word in words[:2] + words[-1:] if word in NOTICES), ""),
        is_generic=_GENERIC.issuperset(words),
        is_recurring=not _RECURRING.isdisjoint(words),
    )


def _title_words(text: str) -> tuple[str, ...]:
    words = [_NUMERALS.get(word, word) for word in words_of(text.replace("&", " and "))]
    for index, word in enumerate(words):
        if word in _EXPECTED_NUMERALS and index and (words[index - 1] in PART_WORDS or index == len(words) - 1):
            words[index] = _EXPECTED_NUMERALS[word]
    return tuple(words)


def _fingerprint(words: tuple[str, ...]) -> str:
    if len(words) > 2 and not FUNCTION_WORDS.isdisjoint((words[0], _SPELT_OUT_UMLAUT.sub("", words[0]))):
        words = words[1:]
    return _SPELT_OUT_UMLAUT.sub("", "".join(words))


def _is_short(fingerprint: str) -> bool:
    # In UTF-8 a Hangul syllable or a Han character takes three bytes, and says about as much as three letters.
    return len(fingerprint.encode()) < _SPECIFIC_LENGTH


def _language(text: str, words: tuple[str, ...]) -> str:
    script = script_of(text)
    if script != "latin":
        return script
    counts = {language: len(known.intersection(words)) for language, known in FUNCTION_WORDS_BY_LANGUAGE.items()}
    best = max(counts, key=counts.__getitem__)
    # Words that English shares with other languages prove nothing against an accent.
    is_in_doubt = best == "en" and (not counts["en"] or list(counts.values()).count(counts["en"]) > 1)
    return "accented" if is_in_doubt and _ACCENTED.search(text.lower()) else best


def _numbers(words: tuple[str, ...]) -> frozenset[str]:
    letters = [word for before, word in pairwise(words) if before in PART_WORDS and len(word) == 1]
    return frozenset([*letters, *(word.lstrip("0") for word in words if word.isdigit())])
