"""Inventors and applicants. The EPO lists each twice or more: in its own `epodoc` spelling, and as filed."""

import re

from harvester.sources import Author, Element, texts_at

from ..common.terms import folded

_COUNTRY = re.compile(r"\[[A-Z]{2}\]$")
_LATIN = re.compile("[a-z]")


def inventors(data: Element) -> list[Author]:
    standard, original = _names(data, "inventor", "epodoc"), _names(data, "inventor", "original")
    latin = _latin_names(list(filter(_is_latin, standard)), list(filter(_is_latin, original)))
    native = [name for name in original if not _is_latin(name)] or [name for name in standard if not _is_latin(name)]
    # Only their order pairs the names of two scripts.
    if len(native) == len(latin):
        return [Author(name, [other], role="inventor") for name, other in zip(native, latin, strict=True)]
    return [Author(name, role="inventor") for name in max(latin, native, key=len)]


def applicants(data: Element) -> list[str]:
    """Without the inventors, who until 2012 had to be a US patent's applicants."""
    people = {_key(name) for form in ("epodoc", "original") for name in _names(data, "inventor", form)}
    names = _names(data, "applicant", "original") or _names(data, "applicant", "epodoc")
    return [name for key, name in _best_spellings(names).items() if key not in people]


def _latin_names(standard: list[str], original: list[str]) -> list[str]:
    """The standard list has each person once, namesakes too. The original one has the accents and the commas."""
    spellings = _best_spellings(original)
    people = {_start(name): name for name in spellings.values()}
    if len(people) > len(standard):
        return list(people.values())
    filed = (spellings.get(_key(name), "") for name in standard)
    return [name if "," in name else plain.replace(" ", ", ", 1) for name, plain in zip(filed, standard, strict=True)]


def _best_spellings(names: list[str]) -> dict[str, str]:
    """In the order of first appearance."""
    ranked = sorted(names, key=lambda name: ("," in name, not name.isupper(), not name.isascii()))
    best = {_key(name): name for name in ranked}
    return {key: best[key] for key in map(_key, names)}


def _key(name: str) -> str:
    """Alike for `Kylmänen, Jari`, `KYLMAENEN JARI` and `Jari Kylmanen`."""
    letters = re.sub(r"(?<=[aou])e", "", folded(name).replace("ø", "o").replace("æ", "a"))
    return " ".join(sorted(letters.split()))


def _start(name: str) -> tuple[str, ...]:
    """Alike with and without a middle name."""
    family, comma, given = name.partition(",")
    return (_key(family), *folded(given).split()[:1]) if comma else (_key(name),)


def _is_latin(name: str) -> bool:
    return bool(_LATIN.search(folded(name)))


def _names(data: Element, party: str, form: str) -> list[str]:
    texts = texts_at(data, f"{{*}}parties/{{*}}{party}s/{{*}}{party}[@data-format='{form}']/*/{{*}}name")
    return [_COUNTRY.sub("", " ".join(text.split())).strip(" ,") for text in texts]
