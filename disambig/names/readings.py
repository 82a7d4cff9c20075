"""The ways in which a name may be read: its words in other roles, or its characters in another language."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product

from msgspec import Struct
from msgspec.structs import replace

from disambig.names import chinese, korean
from disambig.names.agreement import Agreement
from disambig.names.cleaning import to_ascii
from disambig.names.family import CONJUNCTIONS, PARTICLES, read_family
from disambig.names.given import Given, hangul_given, read_given
from disambig.names.lexicon import CACHE_SIZE
from disambig.names.name import Name
from disambig.names.nicknames import GIVEN_NAMES
from disambig.names.order import VIETNAMESE
from disambig.names.parsing import parse_name
from disambig.names.surnames import EAST_ASIAN, KNOWN_SHARES, ROMANISED, STANDARD_HANGUL, Surname
from disambig.names.syllables import cuts, sounds

_MOST_PRONUNCIATIONS = 3
# Li Wei may well be Li, W., since Li is no much rarer a surname than Wei.
_SWAP_ODDS = 4
_NOTHING: frozenset[str] = frozenset()


class Reading(Struct, frozen=True, gc=False):
    surnames: tuple[str, ...]
    known: Surname | None
    """Set for a Korean or Chinese surname."""
    given: Given
    best: Agreement = Agreement.SAME
    """The highest grade that this reading can earn."""
    swapped: bool = False
    """Whether the surname was taken from the other end."""
    unlikely: bool = False
    """A swap that only the same whole name bears out."""
    guessed: bool = False
    """Whether a middle name was taken for a first surname."""
    exact: str = ""
    """The given name in Hangul or pinyin, where the script leaves no doubt of it."""


class Sounds(Struct, frozen=True, gc=False):
    """The given names, in Hangul or pinyin, that a spelling may stand for."""

    usual: frozenset[str]
    possible: frozenset[str]


@lru_cache(CACHE_SIZE)
def readings_of(name: Name) -> tuple[Reading, ...]:
    """The likeliest reading comes first."""
    if name.script == "hangul":
        surname, given = name.native.split(" ")
        found = [_hangul_reading(surname, given, Agreement.SAME)]
    elif name.script == "han":
        found = [*_pinyin_readings(name), *_hanja_readings(name)]
    else:
        found = [_reading(name.written.family, name.written.given), *_regrouped(name), *_swapped(name)]
    return (*found, *_alias_readings(name)) if name.alias else tuple(found)


def sounds_of(reading: Reading) -> Sounds:
    if reading.exact:
        return Sounds(exact := frozenset([reading.exact]), exact)
    if not reading.known or not reading.given.sound:
        return Sounds(_NOTHING, _NOTHING)
    # Pinyin written as one word is no Wade-Giles.
    is_open = reading.given.apart or not is_pinyin(reading)
    return _sounds(reading.given.first, reading.known.korean, reading.known.chinese, is_open)


def is_pinyin(reading: Reading) -> bool:
    return bool(reading.known and reading.known.pinyin and _is_pinyin(reading.given.first))


@lru_cache(CACHE_SIZE)
def _is_pinyin(first: str) -> bool:
    return bool(cuts(first, chinese.pinyin()))


@lru_cache(CACHE_SIZE)
def _sounds(first: str, is_korean: bool, is_chinese: bool, wade_giles: bool) -> Sounds:
    usual = sounds(first, chinese.spellings() if wade_giles else chinese.pinyin()) if is_chinese else []
    if not is_korean:
        return Sounds(frozenset(usual), frozenset(usual))
    usual += sounds(first, korean.spellings())
    rare = [] if first in GIVEN_NAMES else sounds(first, korean.spellings(rare=True))
    return Sounds(frozenset(usual), frozenset(usual + rare))


def _reading(family: tuple[str, ...], given: tuple[str, ...], best: Agreement = Agreement.SAME) -> Reading:
    read = read_family(family)
    return Reading(read.surnames, read.known, read_given(given, read.known), best)


def _regrouped(name: Name) -> Iterator[Reading]:
    family, given, order = name.written.family, name.written.given, name.written.order
    if " " in name.family:
        yield _reading((name.family.replace(" ", ""),), given)
    if len(given) < 2:
        return
    if name.family in VIETNAMESE and len(given[-1]) > 1 and not name.east_asian:
        # The last given name is the one in use, and often moves to the front.
        yield _reading(family, given[-1:] + given[:-1], Agreement.MIDDLE_INITIAL)
    elif order == "given first" and not name.east_asian and (start := _first_surname(given)):
        yield replace(_reading(given[start:] + family, given[:start]), guessed=True)


def _first_surname(given: tuple[str, ...]) -> int:
    """Where a first surname may start among what were taken for given names; 0 if nowhere."""
    start = len(given) - 1
    if given[start] in CONJUNCTIONS and start > 1:
        start -= 1
    if len(given[start]) < 3 or given[start] in GIVEN_NAMES:
        return 0
    while start > 1 and given[start - 1] in PARTICLES:
        start -= 1
    return start


def _swapped(name: Name) -> Iterator[Reading]:
    family, given, order = name.written.family, name.written.given, name.written.order
    if not given or (len(given) > 1 and (order == "certain" or (order == "given first" and given[0] in GIVEN_NAMES))):
        return
    new_family, new_given = (
        (given[:1], given[1:] + family) if order == "given first" else (given[-1:], family + given[:-1])
    )
    if len(new_family[0]) == 1 and order != "family first":
        return
    surname = read_family(new_family)
    surnames, known = surname.surnames, surname.known
    is_listed = known is not None and len(surnames) == 1
    if name.east_asian and name.full_key and len(name.given) > 1 and not is_listed and order != "family first":
        # Jun-Ho is no surname. Where it was taken for one, that name's own swap mends it.
        return
    read = read_given(new_given, known)
    is_likely = (
        order != "certain" and is_listed and read.syllabic and (order == "family first" or _is_rival(known, name))
    )
    yield Reading(
        surnames, known, read, Agreement.VARIANT if order == "certain" else Agreement.SAME, True, not is_likely
    )


def _is_rival(surname: Surname | None, name: Name) -> bool:
    own_share = KNOWN_SHARES.get(name.key.partition(" ")[0], 0)
    return surname is not None and _SWAP_ODDS * surname.share > own_share


def _hangul_reading(surname: str, given: str, best: Agreement) -> Reading:
    spelling = ROMANISED.get(surname) or "".join(map(korean.romanise, surname))
    key = EAST_ASIAN[spelling].key if spelling in EAST_ASIAN else spelling
    known = Surname(key, frozenset([surname]), korean=True, chinese=False, pinyin=False)
    return Reading((spelling,), known, hangul_given(given), best, exact=given)


def _pinyin_readings(name: Name) -> Iterator[Reading]:
    listed = EAST_ASIAN.get(name.family)
    known = Surname(listed.key if listed else name.family, frozenset([name.family]), False, True, True)
    choices = product(*map(chinese.pronunciations, name.native.partition(" ")[2]))
    for syllables in islice(choices, _MOST_PRONUNCIATIONS):
        given = replace(read_given(("-".join(syllables),), listed or known), apart=False)
        yield Reading((name.family,), known, given, exact="".join(syllables))


def _hanja_readings(name: Name) -> Iterator[Reading]:
    surname, given = name.native.split(" ")
    surnames = [STANDARD_HANGUL[s] for s in _in_hangul(surname) if s in STANDARD_HANGUL]
    if surnames:
        commonest = min(surnames, key=list(STANDARD_HANGUL).index)
        for hangul in _in_hangul(given):
            yield _hangul_reading(commonest, hangul, Agreement.TRANSLITERATED)


def _in_hangul(characters: str) -> list[str]:
    readings = korean.hanja_readings()
    choices = [
        dict.fromkeys(reading for form in (*chinese.older_forms(c), c) for reading in readings.get(form, ()))
        for c in characters
    ]
    return ["".join(choice) for choice in islice(product(*choices), _MOST_PRONUNCIATIONS)]


def _alias_readings(name: Name) -> Iterator[Reading]:
    """An aside is the whole name in another script, or another given name."""
    other = parse_name(name.alias)
    if other and other.given and bool(other.native) != bool(name.native):
        yield readings_of(other)[0]
    elif other and not name.native and (given := tuple(to_ascii(name.alias).lower().replace(",", " ").split())):
        yield _reading(name.written.family, given, Agreement.NICKNAME)
