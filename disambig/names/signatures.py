"""Marks of a given name, few enough to store, by which a search passes over most of a block.

Unlike the handles of `matrix`, they leave out the pairs that are only doubtful.
"""

from collections.abc import Iterator

from disambig.names.given_agreement import SHORTEST_SHORT_FORM, initials_of, opening_sounds
from disambig.names.name import Name
from disambig.names.nicknames import FORMAL_NAMES
from disambig.names.readings import Reading, readings_of, sounds_of
from disambig.names.spelling import loose, plain

_INITIAL = "."
# Swapped, all Smiths have the given name Smith. But two swapped readings are never compared.
_SWAPPED = "~"


def borne_signatures(name: Name) -> set[str]:
    """Outside Korea and China, the first letters tell namesakes apart well enough."""
    length = None if name.east_asian else SHORTEST_SHORT_FORM
    return {_SWAPPED * is_swapped + mark[:length] for mark, is_swapped in _all_marks(name)}


def sought_signatures(name: Name) -> set[str] | None:
    """Each name that agrees more than doubtfully bears one of these. None if it may bear any, as with an initial."""
    marks = _all_marks(name)
    if any(mark == _INITIAL for mark, _ in marks):
        return None
    return {
        prefix + form
        for mark, is_swapped in [*marks, (_INITIAL, False)]
        for form in (mark, mark[:SHORTEST_SHORT_FORM])
        for prefix in ([""] if is_swapped else ["", _SWAPPED])
    }


def _all_marks(name: Name) -> list[tuple[str, bool]]:
    """Each with whether it is of a swapped reading."""
    marks = [(mark, reading.swapped) for reading in readings_of(name) for mark in _marks(reading)]
    return [*marks, (name.characters, False)] if name.native else marks


def _marks(reading: Reading) -> Iterator[str]:
    given = reading.given
    yield "".join(given.parts)
    if given.sound:
        yield plain(given.first)
        yield from sounds_of(reading).usual if reading.unlikely else _looser_marks(reading)
    elif given.parts and not reading.unlikely:
        yield _INITIAL


def _looser_marks(reading: Reading) -> Iterator[str]:
    given, sounds = reading.given, sounds_of(reading)
    yield from (loose(given.first), *FORMAL_NAMES.get(given.first, ()), *sounds.possible)
    if not given.syllabic:
        yield given.first[:SHORTEST_SHORT_FORM]
    # Jae-Woo and Jae W. both have "jae w".
    if given.width > 1:
        yield from (f"{opening} {letter}" for opening in opening_sounds(reading) for letter in initials_of(reading, 1))
    if not given.apart and len(given.parts) > given.width and len(letter := given.parts[given.width]) == 1:
        yield from (f"{opening} {letter}" for opening in (given.first, *sounds.usual))
