"""Splits a list of people that is written as one text."""

import re

from harvester.sources import limits

from ..common.values import split_list, unwrapped

_OUTSIDE_BRACKETS = r"(?![^()]{0,200}\))"
_CLEAR_SEPARATOR = re.compile(rf"[;；|\n]{_OUTSIDE_BRACKETS}")
_AND = re.compile(rf"(?:^| )(?:and|AND|&|및) {_OUTSIDE_BRACKETS}")
_COMMA = re.compile(rf"(?:[,，、]| [/·] |(?<=[가-힣)])[/·ㆍ・]){_OUTSIDE_BRACKETS}")
_AND_OTHERS = re.compile(r"(?:\bet\.? al\.?|\band others|(?<=[가-힣)]) (?:외|등)|외 ?[0-9]+ ?[인명]|\.\.\.|…)$")
_BRACKETED = re.compile(r" ?\([^()]*\)")
_SUFFIX = re.compile(r"(?:Jr|Sr)\.?|II|III|IV")
_EAST_ASIAN = re.compile(r"[가-힣\u3040-\u30ff\u4e00-\u9fff ]+")
_SPACED_HANGUL_NAMES = re.compile(r"[가-힣]{3}(?: [가-힣]{3})+")
_ORGANIZATION = re.compile(
    r"\b(?:universi|institut|college|academy|hospital|laborator|cent(?:er|re)\b|department|ministry|agency|council"
    r"|organi[sz]ation|association|society|committee|consortium|collaboration|foundation|group\b|team\b"
    r"|corporation|(?:univ|inc|ltd|gmbh|kaist|postech)\b)"
    r"|대학|연구원|연구소|병원|학회|센터|재단|위원회|기술원|주식회사|㈜",
    re.IGNORECASE,
)
# Too weak to call a name an organisation's, but enough not to cut it in two.
_COLLECTIVE = re.compile(
    r"\b(?:investigators|collaborators|collaborative|network|study|trial|program(?:me)?|project|initiative|alliance"
    r"|administration|task force|working party)\b",
    re.IGNORECASE,
)


def split_names(text: str) -> list[str]:
    """Raises `ValueError` where commas may as well part people as family and given names."""
    check_name_list(text)
    parts = [unwrapped(part) for part in _CLEAR_SEPARATOR.split(text)]
    if len(parts) > 1:
        return [name for part in parts for group in _split_item(part) if (name := group.strip(" ,"))]
    return [name for group in _split_at_and(parts[0]) for name in _split_at_commas(group)]


def check_name_list(text: str) -> None:
    """Before it is split, as each name takes far more memory than its letters."""
    limits.check_list(sum(map(text.count, (*";；|\n,，、/·ㆍ・&", "and ", "AND "))))


def without_others(text: str) -> tuple[str, bool]:
    """The list without a closing "et al.", and whether it had one."""
    shorter = _AND_OTHERS.sub("", text.strip())
    # A closing semicolon says that the comma in "Prado Quill, Anna Maria;" parts no people.
    may_be_one = shorter.count(",") == 1 and not _EAST_ASIAN.match(shorter)
    return shorter.rstrip(" ," if may_be_one else " ,;"), shorter != text.strip()


def is_organization(name: str) -> bool:
    return bool(_ORGANIZATION.search(name))


def is_initials(text: str) -> bool:
    """Such as `J.C.`, `J.-P.`, `Yu.A.` or `JC`."""
    if "." not in text:
        return text.isupper() and len(text) <= 3 and not _SUFFIX.fullmatch(text)
    parts = split_list(text.replace("-", ".").replace(" ", "."), ".")
    return bool(parts) and parts[0][0].isupper() and all(len(part) <= 2 for part in parts) and _is_dotted(text)


def family_first(name: str) -> str:
    """`Phillips J.C.` as `Phillips, J.C.`."""
    person, comma, suffix = name.partition(", ")
    family, _, initials = person.rpartition(" ")
    if family and is_initials(initials) and (not comma or _SUFFIX.fullmatch(suffix)):
        return f"{family}, {initials}{comma}{suffix}"
    return name


def _is_dotted(text: str) -> bool:
    """Unlike `J. Li` and `Li J.`, which are whole names."""
    return not _SUFFIX.fullmatch(text) and all("." in word or len(word) == 1 for word in text.split())


def _split_item(text: str) -> list[str]:
    """Between semicolons, "Heart and Lung Study Group" is one name; "Quill, T. and the Example Group" are two."""
    if opening := _AND.match(text):
        text = text[opening.end() :]
    if len(groups := _AND.split(text)) == 1:
        return groups
    is_person_first = re.search("[.,]", groups[0]) and not _is_collective(groups[0]) and groups[-1].startswith("the ")
    return [text] if _is_collective(text) and not is_person_first else groups


def _is_collective(text: str) -> bool:
    bare = _BRACKETED.sub("", text)
    return is_organization(bare) or bool(_COLLECTIVE.search(bare))


def _split_at_and(text: str) -> list[str]:
    """The "and" in "Ministry of Science and ICT" parts nobody."""
    groups = _AND.split(text)
    return [text] if "," not in text and is_organization(_BRACKETED.sub("", groups[0])) else groups


def _split_at_commas(text: str) -> list[str]:
    if _SPACED_HANGUL_NAMES.fullmatch(text):
        return text.split()
    parts = _with_initials([part.strip() for part in _COMMA.split(text) if part.strip()])
    bare = [_BRACKETED.sub("", part) for part in parts]
    if len(parts) == 2 and _is_one_person(*bare):
        return [", ".join(parts)]
    if len(parts) < 2 or all(map(_is_whole_name, bare)):
        return parts
    families, givens = bare[::2], bare[1::2]
    if len(families) == len(givens) and not any(map(_is_whole_name, families)) and any(map(_is_whole_name, givens)):
        return [f"{family}, {given}" for family, given in zip(parts[::2], parts[1::2], strict=True)]
    if sum(map(_is_whole_name, bare)) * 2 > len(parts):
        return parts
    raise ValueError(f"cannot tell which commas part the people in {text[:80]!r}; put semicolons between them")


def _with_initials(parts: list[str]) -> list[str]:
    """Initials and suffixes belong to the name before them."""
    names: list[list[str]] = []
    for part in parts:
        bare = _BRACKETED.sub("", part)
        if names and (_SUFFIX.fullmatch(bare) or (is_initials(bare) and not is_initials(names[-1][-1].split()[-1]))):
            names[-1].append(part)
        else:
            names.append([part])
    return list(map(", ".join, names))


def _is_one_person(family: str, given: str) -> bool:
    if not (family and given) or "," in family or is_initials(family.split()[-1]):
        return False
    ends_in_initial = is_initials(given.split()[-1]) and "," not in given
    return not (_is_whole_name(family) and _is_whole_name(given)) or family[0].islower() or ends_in_initial


def _is_whole_name(text: str) -> bool:
    return " " in text or "." in text or (len(text) > 1 and bool(_EAST_ASIAN.fullmatch(text)))
