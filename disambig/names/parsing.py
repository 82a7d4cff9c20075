"""Turns a string into a `Name`."""

import re
from functools import lru_cache

from disambig.names import chinese, native
from disambig.names.affixes import AFFIXES, strip_affixes
from disambig.names.cleaning import clean, to_ascii
from disambig.names.family import read_family
from disambig.names.given import hangul_given, read_given
from disambig.names.lexicon import CACHE_SIZE
from disambig.names.name import Name, Script, Written
from disambig.names.nonpersons import is_native_nobody, is_nobody
from disambig.names.order import assign_roles
from disambig.names.surnames import EAST_ASIAN, STANDARD_HANGUL, block_key, surname_key

_LONGEST_TEXT = 300
# Most names need no cleaning: ASCII words, and no "et al." at the end.
_PLAIN = re.compile(r"(?:[A-Za-z]++(?:-[A-Za-z]++)*+[ .,]*+)++(?<![ .][Aa][Ll])(?<![ .][Aa][Ll]\.)(?<!(?i:others))")
_HANGUL = re.compile(r"[가-힣]+")
_HAN = re.compile(r"[々\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]")
_HAN_OR_KANA = re.compile(r"[々ぁ-ゖァ-ヺー\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]+")
_NOT_LATIN = re.compile(r"[^\W\d_\x00-\u036f\u1e00-\u1eff]")
_LATIN_WORD = re.compile(r"[A-Za-z]{2}")
_CODE = re.compile(r"[A-Za-z]+\d+")
_DIGIT = re.compile(r"\d(?!nd\b|rd\b|th\b)", re.IGNORECASE)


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
    if _DIGIT.search(folded) or _CODE.fullmatch(text):
        return None
    return _alphabetic(text, folded, "other" if _NOT_LATIN.search(name) else "latin", aside)


def _alphabetic(text: str, folded: str, script: Script, alias: str) -> Name | None:
    lower = folded.lower()
    found = lower.replace(",", " ").split()
    pieces = [piece for part in lower.split(",") if (piece := part.split())] if "," in lower else [found]
    if is_nobody(found, len(pieces) > 1):
        return None
    suffix = ""
    if len(pieces) > 2 or (len(pieces) == 2 and len(pieces[0]) > 1) or not AFFIXES.isdisjoint(found):
        pieces, suffix = strip_affixes(pieces, folded)
        if not pieces:
            return None
    written = assign_roles(pieces, folded, script == "other")
    family = read_family(written.family)
    given = read_given(written.given, family.known)
    key = block_key(family.key, given.initials[:1])
    full_key = given.sound and f"{family.key} {given.sound}"
    east_asian = family.east_asian or given.syllabic
    return Name(
        text, family.text, given.parts, suffix, script, key, full_key, given.initials, east_asian, written, "", alias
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
    key = block_key(surname_key(family), given.initials[:1])
    full_key = given.sound and f"{surname_key(family)} {given.sound}"
    written = Written((family,), given.parts, "certain")
    spelt = f"{surname} {given_name}"
    east_asian = script == "han" or surname in STANDARD_HANGUL or len(surname + given_name) <= 3
    return Name(text, family, given.parts, "", script, key, full_key, given.initials, east_asian, written, spelt, alias)


def _latin_rest(name: str) -> str:
    """The romanised half of "홍길동 Hong Gil-dong"."""
    rest = name.encode("ascii", "ignore").decode().strip(" ,/;")
    return rest if _LATIN_WORD.search(rest) else ""
