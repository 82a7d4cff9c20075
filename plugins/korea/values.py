"""Values as the Korean sites write them."""

import re

from harvester.sources import Author

from ..common.values import distinct, split_list

_HANGUL = re.compile("[가-힣]")
_HANGUL_NAMES = re.compile(r"[가-힣]{2,4}(?:\s*,\s*[가-힣]{2,4})+,?")


def terms(*texts: str) -> list[str]:
    """Keywords, each text by the first separator that it holds."""
    lists = (split_list(text, next((sign for sign in (";", " . ") if sign in text), ",")) for text in texts)
    return distinct(*(term for listed in lists for term in listed))


def names(text: str) -> list[str]:
    """A comma parts only Hangul names: in a Latin one it follows the family name."""
    return [
        name
        for piece in split_list(text)
        for name in (split_list(piece, ",") if _HANGUL_NAMES.fullmatch(piece) else [piece])
    ]


def team(leads: str, members: str) -> list[Author]:
    """The lead researchers, then the others. The list of members may name a lead again."""
    others = names(members)
    for lead in names(leads):
        if lead in others:
            others.remove(lead)
    return [*(Author(name, role="lead") for name in names(leads)), *map(Author, others)]


def journal(text: str, title: str) -> str:
    """Of `한글 = English` or the reverse, the name in the title's script."""
    given = split_list(text, " = ") or [""]
    return next((name for name in given if bool(_HANGUL.search(name)) == bool(_HANGUL.search(title))), given[0])
