"""Turns a string into a `Name`."""

import re
from functools import lru_cache

from disambig.names import chinese, native
from disambig.names.affixes import strip_affixes
from disambig.names.cleaning import clean, to_ascii
from disambig.names.given import Given, hangul_given, read_given
from disambig.names.lexicon import CACHE_SIZE, words
from disambig.names.name import Name, Script, Written
from disambig.names.nonpersons import is_native_nobody, is_nobody
from disambig.names.order import CONJUNCTIONS, PARTICLES, assign_roles
from disambig.names.surnames import EAST_ASIAN, block_key, surname_key

_LONGEST_TEXT = 300
# Most names need no cleaning: ASCII words, and no "et al." at the end.
_PLAIN = re.compile(r"(?:[A-Za-z]++(?:-[A-Za-z]++)*+[ .,]*+)++(?<![ .][Aa][Ll])(?<![ .][Aa][Ll]\.)(?<!(?i:others))")
_HANGUL = re.compile(r"[가-힣]+")
_HAN = re.compile(r"[々\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]")
_HAN_OR_KANA = re.compile(r"[々ぁ-ゖァ-ヺー\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]+")
_NOT_LATIN = re.compile(r"[^\W\d_\x00-\u036f\u1e00-\u1eff]")
_LATIN_WORD = re.compile(r"[A-Za-z]{2}")
_DIGIT = re.compile(r"\d(?!nd\b|rd\b|th\b)", re.IGNORECASE)
_ALSO_WESTERN = words("also_western")
_LINKING_WORDS = PARTICLES | CONJUNCTIONS


@lru_cache(2 * CACHE_SIZE)
def parse_name(text: str) -> Name | None:
    """None for what is no person: an organisation, "et al.", a placeholder or junk."""
    if len(text) > _LONGEST_TEXT:
        return None
    if _PLAIN.fullmatch(text):
        return _alphabetic(text, text.replace(".", " "), "latin", "")
    name, aside = clean(text)
    if not name.isascii():
        if found := _HANGUL.findall(name):
            return _native(text, found, "hangul", aside or _latin_rest(name))
        if _HAN.search(name):
            return _native(text, _HAN_OR_KANA.findall(name), "han", aside or _latin_rest(name))
    folded = to_ascii(name).strip(" ,")
    if _DIGIT.search(folded):
        return None
    return _alphabetic(text, folded, "other" if _NOT_LATIN.search(name) else "latin", aside)


@lru_cache(CACHE_SIZE)
def surnames_of(family: tuple[str, ...]) -> tuple[str, ...]:
    """The one or more surnames in a family name, without particles."""
    if len(family) == 1 and (whole := family[0].replace("-", "")) in EAST_ASIAN:
        return (whole,)
    *earlier, last = "-".join(family).split("-")
    return (*(word for word in earlier if word not in _LINKING_WORDS), last)


def _alphabetic(text: str, folded: str, script: Script, alias: str) -> Name | None:
    lower = folded.lower()
    pieces = [piece for part in lower.split(",") if (piece := part.split())]
    if not pieces or is_nobody(pieces):
        return None
    pieces, suffix = strip_affixes(pieces, folded)
    if not pieces or (len(pieces) == 1 and max(map(len, pieces[0])) == 1):
        return None
    written = assign_roles(pieces, folded, script == "other")
    family = " ".join(written.family).replace("-", " ")
    surname = family if " " not in family else surnames_of(written.family)[-1]
    known = EAST_ASIAN.get(surname)
    given = read_given(written.given, known)
    east_asian = known is not None and (given.syllabic or not (surname in _ALSO_WESTERN or " " in family))
    key, full_key = _keys(surname, given)
    return Name(
        text, family, given.parts, suffix, script, key, full_key, given.initials, east_asian, written, "", alias
    )


def _native(text: str, found: list[str], script: Script, alias: str) -> Name | None:
    found = native.without_titles(found)
    if is_native_nobody("".join(found)):
        return None
    surname, given_name = native.split_hangul(found) if script == "hangul" else native.split_han(found)
    family = native.romanise_surname(surname)
    if script == "hangul":
        given = hangul_given(given_name)
    else:
        given = read_given(("-".join(chinese.pronunciations(c)[0] for c in given_name),), EAST_ASIAN.get(family))
    key, full_key = _keys(family, given)
    written = Written((family,), given.parts, "certain")
    spelt = f"{surname} {given_name}"
    east_asian = script == "han" or len(surname) == 1 or family in EAST_ASIAN
    return Name(text, family, given.parts, "", script, key, full_key, given.initials, east_asian, written, spelt, alias)


def _keys(surname: str, given: Given) -> tuple[str, str]:
    key = surname_key(surname)
    return block_key(key, given.initials[:1]), given.sound and f"{key} {given.sound}"


def _latin_rest(name: str) -> str:
    """The romanised half of "홍길동 Hong Gil-dong"."""
    rest = name.encode("ascii", "ignore").decode().strip(" ,/;")
    return rest if _LATIN_WORD.search(rest) else ""
