"""Grades all pairs of a block's names, comparing only those that an index finds plausible."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TYPE_CHECKING

from disambig.names.comparing import compare
from disambig.names.given_agreement import (
    SHORTEST_MISTYPED,
    SHORTEST_SHORT_FORM,
    clipped_sounds,
    initials_of,
    later_names,
    opening_sounds,
)
from disambig.names.name import Name
from disambig.names.nicknames import FORMAL_NAMES
from disambig.names.readings import Reading, readings_of, sounds_of
from disambig.names.spelling import loose, plain

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_FEWEST_INDEXED = 12
_ANY = ""


def agreement_matrix(names: Sequence[Name]) -> "NDArray[np.uint8]":
    """`compare` of every pair."""
    import numpy as np

    if len(names) < _FEWEST_INDEXED:
        return np.array(_small_matrix(names), np.uint8).reshape(len(names), len(names))
    numbers: dict[object, int] = {}
    number_of = [numbers.setdefault((n.script, n.suffix, n.native, readings_of(n)), len(numbers)) for n in names]
    forms = list(dict(zip(number_of, names, strict=True)).values())
    pairs = [*_plausible_pairs(forms), *((i, i) for i in range(len(forms)))]
    rows, columns = np.array(pairs).T
    grades = np.zeros((len(forms), len(forms)), np.uint8)
    grades[rows, columns] = grades[columns, rows] = [compare(forms[i], forms[j]) for i, j in pairs]
    return grades.take(number_of, 0).take(number_of, 1)


def fitting_names(wanted: Sequence[Name], others: Sequence[Name]) -> list[Name]:
    """Those of `others` that agree with one of a few wanted names."""
    seekers: dict[str, list[Name]] = defaultdict(list)
    bearers: dict[str, list[Name]] = defaultdict(list)
    for name in wanted:
        borne, seeks = _borne_and_sought(name)
        for handles, index in ((seeks, seekers), (borne, bearers)):
            for handle in handles:
                index[handle].append(name)
    found = []
    for other in others:
        borne, seeks = _borne_and_sought(other)
        plausible = {name for handle in borne & seekers.keys() for name in seekers[handle]}
        plausible.update(name for handle in seeks & bearers.keys() for name in bearers[handle])
        if any(compare(name, other) for name in plausible):
            found.append(other)
    return found


def _small_matrix(names: Sequence[Name]) -> list[list[int]]:
    grades: list[list[int]] = [[compare(name, name)] * len(names) for name in names]
    for i, j in combinations(range(len(names)), 2):
        grades[i][j] = grades[j][i] = compare(names[i], names[j])
    return grades


def _plausible_pairs(forms: list[Name]) -> set[tuple[int, int]]:
    """The pairs in which one name seeks a handle that the other bears."""
    bearers: dict[str, list[int]] = defaultdict(list)
    sought: list[set[str]] = []
    for number, name in enumerate(forms):
        borne, seeks = _borne_and_sought(name)
        for handle in borne:
            bearers[handle].append(number)
        sought.append(seeks)
    return {
        (i, j) if i < j else (j, i)
        for i, seeks in enumerate(sought)
        for handle in seeks & bearers.keys()
        for j in bearers[handle]
        if i != j
    }


def _borne_and_sought(name: Name) -> tuple[set[str], set[str]]:
    borne = {name.characters, " ".join(name.given)} if name.native else set()
    seeks = set(borne)
    for reading in readings_of(name):
        handles = set(_handles(reading))
        seeks.update(handles, _sought_handles(reading))
        if not reading.swapped:
            borne.update(handles if reading.given.sound else [reading.given.first or _ANY])
    return borne, seeks


def _handles(reading: Reading) -> Iterator[str]:
    """Two full first names that agree, or nearly, share one of these."""
    given = reading.given
    if not given.sound:
        return
    first = given.first
    usual = sounds_of(reading).usual
    yield from (first, "".join(given.parts), plain(first), loose(first), *usual, *FORMAL_NAMES.get(first, ()))
    if len(first) >= SHORTEST_MISTYPED and not (given.syllabic and usual):
        yield from _without_one_letter(first)


def _sought_handles(reading: Reading) -> Iterator[str]:
    """What a shorter or less regular form of the name would bear."""
    given = reading.given
    yield _ANY
    if not given.parts:
        return
    yield from initials_of(reading, 0)
    yield from later_names(given)
    if given.syllabic:
        yield from (*opening_sounds(reading), *_without_one_letter(given.first))
    else:
        yield from (given.first[:end] for end in range(SHORTEST_SHORT_FORM, len(given.first)))
    yield from sounds_of(reading).possible
    yield from clipped_sounds(reading)


def _without_one_letter(word: str) -> list[str]:
    return [word[:at] + word[at + 1 :] for at in range(1, len(word))]
