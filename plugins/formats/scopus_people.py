"""What Scopus says about authors."""

import re
from collections import defaultdict
from collections.abc import Sequence

from harvester.sources import Author

from ..common.values import filled, split_list
from .name_lists import family_first, split_names
from .roster import Roster, letters, share_affiliations

_NAME_AND_ID = re.compile(r"(.*?)(?: \(([0-9]+)\))?")
_MOST_COMMAS_IN_A_NAME = 2
_MOST_COMMAS_IN_A_PLACE = 30
_CORRESPONDENT = re.compile(r"([^;]++)(?:;(.*?)(?:email: *+([^\s;]+);?|$))?", re.DOTALL)


def add_correspondence(authors: Sequence[Author], text: str) -> None:
    """From `Cui, L.; an address; email: cui@example.org`, once for each corresponding author."""
    roster = Roster(authors)
    for name, address, email in _CORRESPONDENT.findall(text):
        if (address or email) and (author := roster.find(family_first(name.strip()))):
            author.email = author.email or email
            author.affiliations = author.affiliations or split_list(address)


def table_authors(row: dict[str, str]) -> list[Author]:
    short_names, ids = _short_names(row), split_list(row["author(s) id"])
    named = [match for text in split_list(row["author full names"]) if (match := _NAME_AND_ID.fullmatch(text))]
    if len(named) >= len(short_names):
        authors = [Author(match[1], ids=filled(scopus=match[2])) for match in named]
    else:
        authors = [Author(family_first(name)) for name in short_names]
    if len(ids) == len(authors):
        for author, author_id in zip(authors, ids, strict=True):
            # A spreadsheet turns a lone id into 5.72E+10.
            author.ids = author.ids or filled(scopus=author_id if author_id.isdecimal() else "")
    return authors


def _short_names(row: dict[str, str]) -> list[str]:
    try:
        return split_names(row["authors"])
    except ValueError:  # People with a single name.
        return split_list(row["authors"], ",")


def add_table_affiliations(authors: list[Author], row: dict[str, str], places: list[str]) -> list[str]:
    """Returns the places that cannot be tied to anyone."""
    known = set(places)
    for position, text in _affiliation_texts(authors, row).items():
        authors[position].affiliations = _known_places(text, known)
    tied = {place for author in authors for place in author.affiliations}
    if not tied:
        return share_affiliations(authors, places)
    unparted = "\n".join(tied - known)
    return [place for place in places if place not in tied and place not in unparted]


def _affiliation_texts(authors: list[Author], row: dict[str, str]) -> dict[int, str]:
    """By position, what follows each name in `Name, place, place; Name, place`."""
    positions: dict[str, list[int]] = defaultdict(list)
    for names in ([author.name for author in authors], _short_names(row)):
        for position, name in enumerate(names if len(names) == len(authors) else []):
            positions[letters(name)].append(position)
    for named in positions.values():
        named.sort(reverse=True)
    texts: dict[int, str] = {}
    for item in split_list(row["authors with affiliations"]):
        parts = item.split(",")
        for cut in range(_MOST_COMMAS_IN_A_NAME + 1, 0, -1):
            free = positions.get(letters("".join(parts[:cut])), [])
            while free and free[-1] in texts:
                free.pop()
            if free:
                texts[free[-1]] = ",".join(parts[cut:]).strip()
                break
    return texts


def _known_places(text: str, places: set[str]) -> list[str]:
    """One person's places are joined by commas, so only the record's own list can part them."""
    parts = text.split(", ") if text else []
    found, start = [], 0
    while start < len(parts):
        ends = range(min(start + _MOST_COMMAS_IN_A_PLACE, len(parts)), start, -1)
        end = next((end for end in ends if ", ".join(parts[start:end]) in places), len(parts))
        found.append(", ".join(parts[start:end]))
        start = end
    return found
