"""The authors of a BibTeX entry, with what Scopus and Web of Science add about them."""

import re
from string import ascii_lowercase

from harvester.sources import Author

from ..common.values import split_list
from .fields import first_of
from .latex import from_latex
from .name_lists import check_name_list, is_organization, split_names
from .roster import Roster, letters, share_affiliations
from .scopus_people import add_correspondence
from .wos_people import REPRINT_MARK, Address, add_addresses, add_contacts, add_ids

_LETTERED_NAME = re.compile(r"(.*\.)([a-z]{1,2}(?: [a-z]{1,2})*)")
_SUFFIX_IN_THE_MIDDLE = re.compile(r"([^,]+), ((?:Jr|Sr)\.?|II|III|IV), ([^,]+)")
_PLACE_LETTERS = [first + second for first in ("", *ascii_lowercase) for second in ascii_lowercase]


def read_authors(text: str) -> list[Author]:
    from bibtexparser.middlewares.names import split_multiple_persons_names

    check_name_list(text)
    names = split_multiple_persons_names(text)
    if len(names) == 1 and not names[0].startswith("{"):
        return [Author(name) for name in _names_without_and(from_latex(text))]
    return [_author(name) for name in names]


def add_scopus_details(authors: list[Author], fields: dict[str, str]) -> list[str]:
    """Returns the affiliations that cannot be tied to anyone."""
    places = split_list(from_latex(first_of(fields, "affiliation", "affiliations")))
    is_lettered = bool(places) or fields.get("source") == "Scopus"
    lettered = [
        (author, match) for author in authors if is_lettered and (match := _LETTERED_NAME.fullmatch(author.name))
    ]
    by_letter = dict(zip(_PLACE_LETTERS, places, strict=False))
    for author, match in lettered:
        author.name = match[1]
        author.affiliations = [by_letter[letter] for letter in match[2].split() if letter in by_letter]
    tied = {place for author in authors for place in author.affiliations}
    untied = [place for place in places if place not in tied] if tied else share_affiliations(authors, places)
    add_correspondence(authors, from_latex(first_of(fields, "correspondence_address1", "correspondence_address")))
    return untied


def add_wos_details(authors: list[Author], fields: dict[str, str]) -> list[str]:
    """Returns the addresses that cannot be tied to anyone."""
    roster = Roster(authors)
    lines = [from_latex(line) for line in re.split(r"(?<=\.)[ \t]*\n", fields.get("affiliation", "")) if line.strip()]
    known = {letters(author.name) for author in authors}
    untied = add_addresses(roster, [_address(line, known) for line in lines if not REPRINT_MARK.search(line)])
    add_ids(roster, from_latex(fields.get("orcid-numbers", "")), from_latex(fields.get("researcherid-numbers", "")))
    add_contacts(roster, list(filter(REPRINT_MARK.search, lines)), from_latex(fields.get("author-email", "")))
    return untied


def _author(latex: str) -> Author:
    name = from_latex(latex)
    if suffixed := _SUFFIX_IN_THE_MIDDLE.fullmatch(name):
        return Author(suffixed.expand(r"\1, \3, \2"))
    return Author(name, is_organization=latex.startswith("{") and is_organization(name))


def _names_without_and(text: str) -> list[str]:
    """One person, as a rule; but older Scopus files and people who type by hand part names by commas."""
    if " , " in text:
        return split_list(text, " , ")
    if suffixed := _SUFFIX_IN_THE_MIDDLE.fullmatch(text):
        return [_author(suffixed[0]).name]
    is_one_person = text.count(",") < 2 and ";" not in text and not re.search("[가-힣]{3},", text)
    try:
        return [text] if is_one_person else split_names(text)
    except ValueError:
        if text.count(",") > 2:
            raise
        return [text]  # BibTeX allows a name of three parts.


def _address(line: str, known_names: set[str]) -> Address:
    """From `Family, Given; Family, Given, the place.`, where older records name nobody."""
    *names, last = line.split("; ")
    parts = last.split(", ")
    for cut in (3, 2, 1):
        if letters("".join(parts[:cut])) in known_names:
            return [*names, ", ".join(parts[:cut])], ", ".join(parts[cut:])
    return (names, ", ".join(parts[2:])) if names else ([], line)
