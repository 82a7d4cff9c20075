"""Splits a name as bibliographies need it, in the spelling that a source gave."""

from typing import NamedTuple

from anyascii import anyascii

from disambig.names import parse_name
from harvester.results import WorkEntryAuthor


class CitedName(NamedTuple):
    family: str
    """The whole name, if it is not to be split."""
    given: str = ""
    suffix: str = ""


def cited_names(authors: list[WorkEntryAuthor]) -> list[CitedName]:
    return [CitedName(a.name) if a.is_organization else _split(a.name) for a in authors if a.name.strip()]


def _split(text: str) -> CitedName:
    name, parts = parse_name(text), [part.strip() for part in text.split(",")]
    if name is None or name.native or name.alias or len(parts) > 3 or not all(parts):
        return CitedName(text)
    words = text.replace(",", " ").split()
    suffix = next((word for word in words[1:] if name.suffix and _letters(word) == name.suffix), "")
    parts = [rest for part in parts if (rest := " ".join(word for word in part.split() if word != suffix))]
    if len(parts) == 2:
        return CitedName(parts[0], parts[1], suffix)
    if len(parts) == 1 and name.script == "latin" and (found := _find_family(parts[0].split(), name.written.family)):
        return CitedName(*found, suffix)
    return CitedName(text)


def _find_family(words: list[str], family: tuple[str, ...]) -> tuple[str, str] | None:
    for cut in range(1, len(words)):
        head, tail = " ".join(words[:cut]), " ".join(words[cut:])
        for surname, given in ((tail, head), (head, tail)):
            if _letters(surname) == _letters("".join(family)):
                return surname, given
    return None


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, anyascii(text).lower()))
