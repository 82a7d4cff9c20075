"""Grades how well two names agree."""

from disambig.names import chinese
from disambig.names.agreement import Agreement
from disambig.names.given_agreement import grade_given
from disambig.names.name import Name
from disambig.names.readings import Reading, is_pinyin, readings_of
from disambig.names.spelling import loose


def compare(a: Name, b: Name) -> Agreement:
    """Symmetric. The best grade over all readings of the two names."""
    if a is b and a.full_key:
        return Agreement.SAME
    if a.native and a.script == b.script:
        return _grade_native(a, b)
    if a.suffix != b.suffix and a.suffix and b.suffix:
        return Agreement.INCOMPATIBLE
    best = Agreement.FIRST_NAME if a.suffix != b.suffix else Agreement.SAME
    transliterated = a.script != b.script
    if transliterated:
        best = min(best, Agreement.TRANSLITERATED)
    grade = Agreement.INCOMPATIBLE
    for one in readings_of(a):
        for other in readings_of(b):
            if not (one.swapped and other.swapped) and (family := _grade_surnames(one, other, transliterated)):
                grade = max(grade, _grade_readings(one, other, family))
                if grade >= best:
                    return best
    return grade


def compatibility(a: Name, b: Name) -> float:
    """The grade on a scale from 0 to 1. It is a rank, not a probability."""
    return compare(a, b) / Agreement.SAME


def _grade_native(a: Name, b: Name) -> Agreement:
    x, y = a.characters, b.characters
    if x == y:
        return Agreement.SAME
    if a.script == "han" and (a.family, a.given) == (b.family, b.given) and len(x) == len(y):
        # A traditional form that the table lacks sounds like its simplified one.
        differing = [(c, d) for c, d in zip(x, y, strict=True) if c != d]
        if all(_may_be_one_character(c, d) for c, d in differing):
            return Agreement.DOUBTFUL
    return Agreement.INCOMPATIBLE


def _may_be_one_character(a: str, b: str) -> bool:
    return chinese.is_simplified(a) != chinese.is_simplified(b) and not chinese.older_forms(a) + chinese.older_forms(b)


def _grade_readings(a: Reading, b: Reading, family: Agreement) -> Agreement:
    given = grade_given(a, b)
    if (a.unlikely or b.unlikely) and min(given, family) < Agreement.FIRST_NAME:
        return Agreement.INCOMPATIBLE
    if (a.swapped or b.swapped) and min(given, family) <= Agreement.DOUBTFUL:
        return Agreement.INCOMPATIBLE
    if family == Agreement.DOUBTFUL == given:
        return Agreement.INCOMPATIBLE
    return min(family, given, a.best, b.best)


def _grade_surnames(a: Reading, b: Reading, transliterated: bool) -> Agreement:
    x, y = a.surnames, b.surnames
    if x == y:
        return Agreement.SAME
    if len(x) > 1 or len(y) > 1:
        return Agreement.ONE_SURNAME if _includes(a, b) or _includes(b, a) else Agreement.INCOMPATIBLE
    if a.known and b.known:
        if a.known.sounds.isdisjoint(b.known.sounds) or (is_pinyin(a) and is_pinyin(b) and not transliterated):
            return Agreement.INCOMPATIBLE
        return Agreement.TRANSLITERATED if transliterated else Agreement.VARIANT
    if loose(x[0]) == loose(y[0]) and not a.known and not b.known:
        return Agreement.TRANSLITERATED if transliterated else Agreement.DOUBTFUL
    return Agreement.INCOMPATIBLE


def _includes(double: Reading, other: Reading) -> bool:
    """A guessed first surname must be borne out, or any clash of middle names would pass as a dropped surname."""
    return {*other.surnames} <= {*double.surnames} and (not double.guessed or double.surnames[0] in other.surnames)
