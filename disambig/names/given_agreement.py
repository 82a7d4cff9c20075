"""Grades the given names of two readings.

`matrix` and `signatures` look up the pairs that these rules can accept, so a new rule needs its counterpart in both.
"""

from disambig.names import chinese, korean
from disambig.names.agreement import Agreement
from disambig.names.given import Given
from disambig.names.nicknames import GIVEN_NAMES, are_forms_of_one_name
from disambig.names.readings import Reading, is_pinyin, sounds_of
from disambig.names.spelling import is_one_slip_apart, loose, plain
from disambig.names.syllables import cuts, sounds

SHORTEST_SHORT_FORM = 3
SHORTEST_MISTYPED = 5


def grade_given(a: Reading, b: Reading) -> Agreement:
    x, y = a.given, b.given
    if not x.parts or not y.parts:
        return Agreement.DOUBTFUL if x.parts or y.parts else Agreement.SAME
    if x.sound and y.sound and "".join(x.parts) == "".join(y.parts):
        return Agreement.SAME
    grade = _grade_full_names(a, b) if x.sound and y.sound else _grade_initials(a, b)
    if not grade and (x.first in later_names(y) or y.first in later_names(x)):
        return Agreement.DOUBTFUL
    return grade


def later_names(given: Given) -> list[str]:
    """The middle names that a person may be known by."""
    rest = given.parts[given.width :]
    return [name for name in (*rest, "".join(rest)) if len(name) > 2] if rest else []


def initials_of(reading: Reading, index: int) -> frozenset[str]:
    """The initials that a part may take: K or G for 기."""
    part = reading.given.parts[index]
    letters = frozenset(part[0])
    if not (reading.known and reading.known.korean and reading.given.syllabic) or index >= reading.given.width:
        return letters
    if reading.exact:
        return letters | korean.first_letters(rare=True).get(reading.exact[index], letters)
    syllables = () if is_pinyin(reading) else korean.spellings().get(part, ())
    return letters.union(*(korean.first_letters()[syllable] for syllable in syllables))


def opening_sounds(reading: Reading) -> set[str]:
    """The first of two syllables, as spelt and in Hangul."""
    return {reading.given.parts[0], reading.exact[:1]} - {""} if reading.given.width > 1 else set()


def clipped_sounds(reading: Reading) -> list[str]:
    """What a romanised Korean name would be without its last letter."""
    if reading.exact or not (reading.known and reading.known.korean and reading.given.width > 1):
        return []
    return sounds(reading.given.first[:-1], korean.spellings())


def _grade_initials(a: Reading, b: Reading) -> Agreement:
    """For names of which at least one opens with an initial."""
    x, y = a.given, b.given
    shared = min(len(x.parts), len(y.parts))
    agreeing = Agreement.INITIALS if shared > 1 else Agreement.INITIAL
    if x.initials[0] == y.initials[0] and _grade_rest(x.parts[1:], y.parts[1:]):
        if x.parts == y.parts and max(map(len, x.parts)) > 1:
            return Agreement.SAME
        return agreeing if x.initials[:shared] == y.initials[:shared] else Agreement.INITIAL
    short, full = (b, a) if x.sound else (a, b)
    letters = short.given.parts[:shared]
    if not full.given.syllabic or short.given.initials != "".join(short.given.parts):
        return Agreement.INCOMPATIBLE
    if short.given.initials in _initials_of_other_cuts(full):
        return agreeing
    if all(letter in initials_of(full, index) for index, letter in enumerate(letters)):
        # Whoever signs Gi-Hoon seldom signs K. H., but Hangul may be romanised either way.
        return agreeing if full.exact else Agreement.DOUBTFUL
    return Agreement.INCOMPATIBLE


def _initials_of_other_cuts(reading: Reading) -> list[str]:
    """Jungil is Jun-gil or Jung-il."""
    if reading.given.apart or reading.exact:
        return []
    found = [*cuts(reading.given.first, korean.spellings()), *cuts(reading.given.first, chinese.spellings())]
    return ["".join(syllable[0] for syllable in cut) for cut in found]


def _grade_full_names(a: Reading, b: Reading) -> Agreement:
    x, y = a.given, b.given
    first = _grade_first_names(a, b)
    if not first:
        return max(_grade_first_syllable(a, b), _grade_first_syllable(b, a))
    rest = _grade_rest(x.parts[x.width :], y.parts[y.width :])
    if not rest:
        return Agreement.DOUBTFUL if first == Agreement.SAME else Agreement.INCOMPATIBLE
    return min(first, rest)


def _grade_first_names(a: Reading, b: Reading) -> Agreement:
    x, y = a.given, b.given
    if x.first == y.first:
        return Agreement.SAME
    if a.known and b.known:
        if is_pinyin(a) and is_pinyin(b) and not a.exact and not b.exact:
            return Agreement.NICKNAME if are_forms_of_one_name(x.first, y.first) else Agreement.INCOMPATIBLE
        one, other = sounds_of(a), sounds_of(b)
        if not one.usual.isdisjoint(other.usual):
            return Agreement.TRANSLITERATED if a.exact or b.exact else Agreement.VARIANT
        if not (one.usual.isdisjoint(other.possible) and other.usual.isdisjoint(one.possible)):
            return Agreement.VARIANT if a.exact or b.exact else Agreement.DOUBTFUL
        if (a.exact and a.exact in clipped_sounds(b)) or (b.exact and b.exact in clipped_sounds(a)):
            return Agreement.DOUBTFUL
        if x.syllabic and y.syllabic:
            return Agreement.INCOMPATIBLE if one.usual and other.usual else _grade_slip(x.first, y.first)
    return _grade_spellings(x, y)


def _grade_spellings(x: Given, y: Given) -> Agreement:
    if plain(x.first) == plain(y.first):
        return Agreement.SAME
    if loose(x.first) == loose(y.first) or are_forms_of_one_name(x.first, y.first):
        return Agreement.NICKNAME
    short, long = sorted((x.first, y.first), key=len)
    if len(short) >= SHORTEST_SHORT_FORM and long.startswith(short) and not (x.syllabic or y.syllabic):
        # Daniel is no short form of Daniela.
        return Agreement.NICKNAME if len(long) - len(short) > 2 else Agreement.DOUBTFUL
    return _grade_slip(short, long)


def _grade_slip(a: str, b: str) -> Agreement:
    if min(len(a), len(b)) < SHORTEST_MISTYPED or a[0] != b[0] or (a in GIVEN_NAMES and b in GIVEN_NAMES):
        return Agreement.INCOMPATIBLE
    return Agreement.DOUBTFUL if is_one_slip_apart(a, b) else Agreement.INCOMPATIBLE


def _grade_first_syllable(short: Reading, full: Reading) -> Agreement:
    """Jae W. is a short form of Jae-Woo; a bare Jian may have lost the Guo that was written apart."""
    x, y = short.given, full.given
    if y.width < 2 or x.apart or short.exact:
        return Agreement.INCOMPATIBLE
    if opening_sounds(full).isdisjoint({x.first, *sounds_of(short).usual}):
        return Agreement.INCOMPATIBLE
    if len(x.parts) == x.width:
        return Agreement.DOUBTFUL if y.apart else Agreement.INCOMPATIBLE
    return Agreement.INITIALS if x.parts[x.width] in initials_of(full, 1) else Agreement.INCOMPATIBLE


def _grade_rest(a: tuple[str, ...], b: tuple[str, ...]) -> Agreement:
    """Middle names agree if the fewer are found among the more, in order."""
    if "".join(a) == "".join(b):
        return Agreement.SAME
    fewer, more = (a, b) if len(a) <= len(b) else (b, a)
    remaining = iter(more)
    if not all(any(_parts_agree(part, other) for other in remaining) for part in fewer):
        return Agreement.INCOMPATIBLE
    if len(a) == len(b) and list(map(plain, a)) == list(map(plain, b)):
        return Agreement.SAME
    return Agreement.MIDDLE_INITIAL if fewer else Agreement.FIRST_NAME


def _parts_agree(a: str, b: str) -> bool:
    return a.startswith(b) or b.startswith(a) or loose(a) == loose(b)
