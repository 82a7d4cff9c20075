"""Finds the surname among the words of an alphabetic name."""

from disambig.names import chinese
from disambig.names.family import ALSO_WESTERN, PARTICLES
from disambig.names.given import is_syllabic, read_given
from disambig.names.initials import LONGEST_RUN, is_closing_run, is_in_capitals, spread_given
from disambig.names.lexicon import words
from disambig.names.name import Order, Written
from disambig.names.nicknames import GIVEN_NAMES
from disambig.names.surnames import EAST_ASIAN, Surname
from disambig.names.syllables import cuts

VIETNAMESE = words("vietnamese_surname")
_GIVEN_PARTICLES = words("given_particle")
_SELDOM_GIVEN = words("seldom_given")
_OTHER_SURNAMES = words("other_surname")
_PATRONYMIC_ENDINGS = tuple(words("patronymic_ending"))
_LONGEST_VIETNAMESE = 6
_TINY_SHARE = 0.00002
_SMALL_SHARE = 0.0001
_CLEAR_ODDS = 30


def assign_roles(pieces: list[list[str]], text: str, transliterated: bool) -> Written:
    """Takes the lower-case words between the commas, and the text with its capitals."""
    order: Order
    if len(pieces) > 1:
        family, given = _around_comma(pieces[0], pieces[1])
        order = "certain"
    else:
        family, given, order = _without_comma(pieces[0], text, transliterated)
    if len(family) == 2 and "".join(family) in EAST_ASIAN:
        family = ["".join(family)]
    return Written(tuple(family), spread_given(given, family[-1], text), order)


def _around_comma(family: list[str], given: list[str]) -> tuple[list[str], list[str]]:
    """Moves the particles of "Tilburg, M. van" to the surname."""
    end = len(given)
    if given[-1] in PARTICLES and family[-1] not in EAST_ASIAN and family[-1] not in VIETNAMESE:
        while end > 1 and given[end - 1] in PARTICLES:
            end -= 1
    return given[end:] + family, given[:end]


def _without_comma(found: list[str], text: str, transliterated: bool) -> tuple[list[str], list[str], Order]:
    if len(found) == 1:
        return found, [], "certain"
    if (len(found[-1]) <= LONGEST_RUN or "-" in found[-1]) and (start := _closing_initials(found, text)):
        return found[:start], found[start:], "certain" if len(found) > 2 else "family first"
    if _opens_with_surname(found, text) or (transliterated and _ends_in_patronymic(found)):
        return found[:1], found[1:], "family first"
    start = _surname_start(found)
    return found[start:], found[:start], "given first"


def _closing_initials(found: list[str], text: str) -> int:
    """Where the given names of "Lee JH" or "Smith John A" start; 0 for a name of another shape."""
    if len(found[0]) == 1 or not is_closing_run(found[-1], found[0], text):
        return 0
    if (vowel := EAST_ASIAN.get(found[-1])) and len(found[-1]) == 1 and _is_two_syllables(found[:-1], vowel):
        return 0
    start = len(found) - 1
    while start > 1 and len(found[start - 1]) == 1:
        start -= 1
    if start == 2 and (found[1] in GIVEN_NAMES or found[0] in EAST_ASIAN) and found[0] not in PARTICLES:
        return 1
    return start


def _is_two_syllables(given: list[str], surname: Surname) -> bool:
    """True of what stands before the surname in Se Young O, but not of the surname in "Kim O" or "Kim Min O"."""
    if given[0] in _SELDOM_GIVEN or "".join(given) in EAST_ASIAN or given[0] in _OTHER_SURNAMES:
        return False
    return surname.korean_share > 0 and read_given((*given,), surname).width == 2


def _ends_in_patronymic(found: list[str]) -> bool:
    return len(found) == 3 and found[2].endswith(_PATRONYMIC_ENDINGS) and not found[1].endswith(_PATRONYMIC_ENDINGS)


def _opens_with_surname(found: list[str], text: str) -> bool:
    first, last = found[0], found[-1]
    if len(first) == 1:
        return False
    is_known = first in EAST_ASIAN or first in VIETNAMESE
    if text[1].isupper() and len(first) > (2 if is_known else LONGEST_RUN) and is_in_capitals(first, text):
        return not is_in_capitals(last, text)
    if not is_known or last in _SELDOM_GIVEN:
        return False
    if first in VIETNAMESE and _opens_with_vietnamese_surname(found):
        return True
    return first in EAST_ASIAN and _opens_with_east_asian_surname(found)


def _opens_with_vietnamese_surname(found: list[str]) -> bool:
    if found[0] in _SELDOM_GIVEN:
        return True
    last = found[-1]
    return len(found) > 2 and len(last) <= _LONGEST_VIETNAMESE and last not in VIETNAMESE and last not in EAST_ASIAN


def _opens_with_east_asian_surname(found: list[str]) -> bool:
    """Given name first is the rule in Latin script, so the other order needs a reason."""
    first, last = found[0], found[-1]
    surname, rival = EAST_ASIAN[first], EAST_ASIAN.get(last.replace("-", ""))
    if len(found) > 3 or last in _OTHER_SURNAMES or (last in VIETNAMESE and not rival):
        return False
    if not is_syllabic((*found[1:],), surname):
        return False
    if len(found) == 3:
        return first in _SELDOM_GIVEN or _outweighs_last_of_three(surname, rival, found[0] + found[1])
    if not rival:
        return "-" in last or first not in ALSO_WESTERN
    return first in _SELDOM_GIVEN and first not in GIVEN_NAMES and last not in ALSO_WESTERN


def _outweighs_last_of_three(surname: Surname, rival: Surname | None, opening: str) -> bool:
    """Whether the first syllable is a far likelier surname than the last, as in Kang Min Jae and Li Xiao Ming."""
    if not rival:
        return surname.share > _TINY_SHARE
    if rival.chinese and cuts(opening, chinese.spellings()):
        return surname.share > _CLEAR_ODDS * max(rival.share, _SMALL_SHARE)
    return (
        surname.korean_share > _CLEAR_ODDS * _SMALL_SHARE
        and rival.korean_share <= _SMALL_SHARE
        and rival.share < 2 * surname.share
    )


def _surname_start(found: list[str]) -> int:
    start = len(found) - 1
    if start == 1 and (found[0] in _GIVEN_PARTICLES or found[0] not in PARTICLES):
        return start
    if found[-1] in VIETNAMESE or (found[-1] in EAST_ASIAN and found[-2] in _GIVEN_PARTICLES):
        return start
    while start > 0 and found[start - 1] in PARTICLES:
        start -= 1
    return start or int(found[0] in _GIVEN_PARTICLES and found[1] not in PARTICLES)
