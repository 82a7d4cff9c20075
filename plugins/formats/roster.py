"""Finds a record's authors again in the fields that name them in another spelling."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from harvester.sources import Author, limits

_LONGEST_MAILBOX = 64


class _Name(NamedTuple):
    family: tuple[str, ...]
    given: tuple[str, ...]


class Roster:
    def __init__(self, authors: Sequence[Author], short_names: Sequence[str] = ()) -> None:
        """`short_names` are the same people in the same order, such as `Kim, JH`."""
        limits.check_count("authors", len(authors), limits.MAX_AUTHORS)
        self.authors = authors
        self._found: dict[_Name, list[Author]] = {}
        self._by_letters: dict[str, set[int]] = defaultdict(set)
        self._by_word: dict[str, list[tuple[int, _Name]]] = defaultdict(list)
        for spellings in ([author.name for author in authors], short_names[: len(authors)]):
            for position, name in enumerate(map(_parsed, spellings)):
                self._by_letters["".join(name.family + name.given)].add(position)
                for word in {*name.family, "".join(name.family)}:
                    self._by_word[word].append((position, name))

    def candidates(self, text: str) -> list[Author]:
        """The authors whom the name fits best."""
        if (name := _parsed(text)) not in self._found:
            self._found[name] = [self.authors[position] for position in sorted(self._positions(name))]
        return self._found[name]

    def find(self, text: str) -> Author | None:
        """The author with this name, unless there are several."""
        found = self.candidates(text)
        return found[0] if len(found) == 1 else None

    def owner(self, email: str) -> Author | None:
        """The one author whose name is in the address."""
        mailbox = letters(email.partition("@")[0])[:_LONGEST_MAILBOX]
        words = {mailbox[start:end] for end in range(len(mailbox) + 1) for start in range(end + 1)}
        names = [entry for word in words for entry in self._by_word.get(word, [])]
        positions = {position for position, name in names if _spells(mailbox, name)}
        return self.authors[positions.pop()] if len(positions) == 1 else None

    def _positions(self, name: _Name) -> set[int]:
        if name.family and (same := self._by_letters.get("".join(name.family + name.given))):
            return same
        words = {*name.family, *name.given, "".join(name.family)}
        near = [entry for word in words for entry in self._by_word.get(word, [])]
        fitting = ({position for position, other in near if fits(name, other)} for fits in _FITS)
        return next(filter(None, fitting), set())


def letters(text: str) -> str:
    """What is left of a name without case, accents and punctuation."""
    return "".join(_words(text))


def share_affiliations(authors: Sequence[Author], affiliations: list[str]) -> list[str]:
    """Gives a record's full list of affiliations to its authors where that is certain. Returns it otherwise."""
    if not authors or (len(authors) > 1 and len(affiliations) > 1):
        return affiliations
    for author in authors:
        author.affiliations = list(affiliations)
    return []


def _words(text: str) -> list[str]:
    from anyascii import anyascii

    return re.findall("[a-z]+", anyascii(text).lower().replace("'", ""))


def _parsed(text: str) -> _Name:
    family, comma, given = text.partition(",")
    if not comma:
        given, _, family = text.strip().rpartition(" ")
    is_initials = given.isupper() and len(given.strip()) <= 3
    return _Name(tuple(_words(family)), tuple(letters(given) if is_initials else _words(given)))


def _is_reordered(one: _Name, other: _Name) -> bool:
    return sorted(one.family + one.given) == sorted(other.family + other.given)


def _has_same_initials(one: _Name, other: _Name) -> bool:
    return _is_alike(one, other) and [word[0] for word in one.given] == [word[0] for word in other.given]


def _is_alike(one: _Name, other: _Name) -> bool:
    if not (one.given and other.given):
        return False
    shares_family = "".join(one.family) == "".join(other.family) or not set(one.family).isdisjoint(other.family)
    shorter, longer = sorted((one.given[0], other.given[0]), key=len)
    return shares_family and longer.startswith(shorter[:4])


def _spells(mailbox: str, name: _Name) -> bool:
    """A short family name is in many words by chance, so only the given name may stand beside it."""
    family = "".join(name.family)
    givens = {"", "".join(name.given), *name.given[:1], "".join(word[0] for word in name.given)}
    if len(family) > 4:
        return family in mailbox
    return any(mailbox in (family + given, given + family) for given in givens)


_FITS: tuple[Callable[[_Name, _Name], bool], ...] = (_is_reordered, _has_same_initials, _is_alike)
