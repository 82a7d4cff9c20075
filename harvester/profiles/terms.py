"""The terms that profiles are found by. The first letter of a term tells what it is."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from anyascii import anyascii

from disambig.features.words import words
from disambig.names import parse_name
from disambig.names.signatures import borne_signatures
from disambig.works import Affiliation, Mention

NAME_KEY, SIGNATURE, WHOLE_NAME, NAME_WORD = "k", "s", "l", "n"
INSTITUTION, INSTITUTION_WORD, ORCID, TOPIC = "i", "w", "o", "t"
_LONGEST = 500  # PostgreSQL indexes no value that is much longer.
_NAME_WORD = re.compile(r"[a-z]{2,}")
_NO_LETTERS = re.compile(r"[^a-z]+")
_JOINING_WORDS = {"of", "the", "and", "for", "at", "de"}


def terms_of(mentions: Sequence[Mention], spellings: Iterable[str], topics: Iterable[str]) -> set[str]:
    terms = {TOPIC + topic for topic in topics}
    terms.update(*map(_spelling_terms, spellings))
    for work, position in mentions:
        author = work.authors[position]
        # An applicant or agency stands for people who name no affiliation; a paper's addresses may be anyone's.
        affiliations = author.affiliations or (() if work.kind == "paper" else work.organizations)
        terms.update(*map(_affiliation_terms, affiliations))
        if author.orcid and sum(other.orcid == author.orcid for other in work.authors) == 1:
            terms.add(ORCID + author.orcid)
    return {term for term in terms if len(term) <= _LONGEST}


def name_words(text: str) -> list[str]:
    """In ASCII, and without initials. Jun-hyuk is one word."""
    return _NAME_WORD.findall(anyascii(text).lower().replace("-", "").replace("'", ""))


def romanised_words(spelling: str) -> list[str]:
    """Minjeong and Kim for 김민정, whose letters alone give one word. None for an alphabetic name."""
    name = parse_name(spelling)
    return name_words(f"{''.join(name.given)} {name.family}") if name and name.native else []


def letters_of(text: str) -> str:
    return _NO_LETTERS.sub("", text.lower())


def institution_words(affiliation: Affiliation) -> set[str]:
    names = [affiliation.cleaned or affiliation.text, *(known.name for known in affiliation.institutions)]
    return set(words(" ".join(names))) - _JOINING_WORDS


def signature_terms(key: str, signatures: Iterable[str]) -> list[str]:
    return [f"{SIGNATURE}{key}/{signature}" for signature in signatures]


def _spelling_terms(spelling: str) -> list[str]:
    terms = [NAME_WORD + word for word in {*name_words(spelling), *romanised_words(spelling)}]
    if name := parse_name(spelling):
        terms += [NAME_KEY + name.key, *signature_terms(name.key, borne_signatures(name))]
        terms.append(WHOLE_NAME + letters_of("".join(name.written.given + name.written.family)))
    return terms


@lru_cache(maxsize=20_000)
def _affiliation_terms(affiliation: Affiliation) -> list[str]:
    ids = [INSTITUTION + own for known in affiliation.institutions for own in (known.id, *known.related)]
    return ids + [INSTITUTION_WORD + word for word in institution_words(affiliation)]
