"""Gives each identifier one spelling. Every function returns an empty string for what is not valid."""

import re
from collections.abc import Callable
from urllib.parse import unquote

from harvester.normalize.text import clean_text, visible_text

_LONGEST_IDENTIFIER = 300
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))

_DOI = re.compile(r"(?<![0-9])10\.[0-9]{4,9}(?:\.[0-9]+)*/[^ ]+")
_DOI_LINK_TAIL = re.compile(r"\?.*|#.+")
_PERCENT_ESCAPE = re.compile(r"%[0-9a-f]{2}")
_ARXIV = re.compile(
    r"(?:.*arxiv(?:\.org)?(?:/abs/|/pdf/|[:. ] ?)|abs/)?"
    r"(?:(?P<new>[0-9]{2}(?:0[1-9]|1[0-2])\.[0-9]{4,5})|(?P<archive>[a-z-]+)(?:\.[a-z-]+)?(?P<old>/[0-9]{7}))"
    r"(?:v[0-9]+)?(?:\.pdf)?/?(?: ?\[[a-z.-]+\])?"
)
_PMID = re.compile(r"(?:(?:pmid|pubmed|medline):? ?|.*ncbi\.nlm\.nih\.gov/(?:pubmed/)?)?0*([1-9][0-9]{0,8})/?")
_KCI = re.compile(r"(?<![A-Z])ART[0-9]{6,12}(?![0-9])")
_ORCID = re.compile(r"(?<![0-9])([0-9]{4})[- ]?([0-9]{4})[- ]?([0-9]{4})[- ]?([0-9]{3}[0-9X])(?![0-9])")
_EMAIL = re.compile(r"(?<![\w.%+'-])\w[\w.%+'-]*+@[\w-]++(?:\.[\w-]++)+")
_URL = re.compile(r"https?://[^/?# ].*", re.IGNORECASE)

# Spellings of application numbers, without separators, and the form that each is given.
_APPLICATION_FORMS = [
    (re.compile(pattern), form)
    for pattern, form in [
        (r"(?:KOR|KR|KO)?([123]0(?:19|20)[0-9]{9})[AU]?", r"KR\1"),
        (r"KR((?:19|20)[0-9]{9})A?", r"KR10\1"),
        (r"KR((?:19|20)[0-9]{9})U", r"KR20\1"),
        (r"(?:US|USA)?([0-9]{8})A?", r"US\1"),
        (r"US20[0-9]{2}([0-9]{8})A?", r"US\1"),
        (r"EP([0-9]{8})[0-9A]?", r"EP\1"),
        (r"EP(?:19|20)([0-9]{2})0([0-9]{6})", r"EP\1\2"),
        (r"(?:WO)?(PCT[A-Z]{2}[0-9]{7,10})", r"\1"),
        (r"(CN[0-9]{12})[0-9XA]?", r"\1"),
    ]
]
_BARE_EUROPEAN_APPLICATION = re.compile(r"[0-9]{8}\.[0-9]")


def clean_doi(text: str) -> str:
    """Bare and in lower case."""
    text = _prepared(text).lower()
    if text.startswith("http"):
        text = _DOI_LINK_TAIL.sub("", text)
    while (decoded := _decoded(text)) != text:
        text = decoded
    match = _DOI.search(text)
    doi = _without_closing_punctuation(match[0]) if match else ""
    return doi if _DOI.fullmatch(doi) and len(doi) <= _LONGEST_IDENTIFIER else ""


def clean_arxiv(text: str) -> str:
    """Without version or subject class, from an id, a link or arXiv's DOI."""
    match = _ARXIV.fullmatch(_prepared(text).lower())
    return (match["new"] or match["archive"] + match["old"]) if match else ""


def clean_pmid(text: str) -> str:
    match = _PMID.fullmatch(_prepared(text).lower())
    return match[1] if match else ""


def clean_kci(text: str) -> str:
    match = _KCI.search(_prepared(text).upper())
    return match[0] if match else ""


def clean_patent_application(text: str) -> str:
    """Country and number without separators. A missing country is told from the shape of the number."""
    text = _prepared(text).upper()
    country = "EP" if _BARE_EUROPEAN_APPLICATION.fullmatch(text) else ""
    number = country + re.sub(r"[^A-Z0-9]", "", text)
    for pattern, form in _APPLICATION_FORMS:
        if match := pattern.fullmatch(number):
            number = match.expand(form)
            break
    digits = re.sub(r"[A-Z]", "", number)
    return number if len(digits) >= 5 and digits.strip("0") and len(number) <= 30 else ""


def clean_orcid(text: str) -> str:
    """Bare, with hyphens, if its check digit (ISO 7064 11,2) is right."""
    match = _ORCID.search(_prepared(text).upper())
    if not match:
        return ""
    digits = "".join(match.groups())
    total = 0
    for digit in digits[:-1]:
        total = (total + int(digit)) * 2
    return "-".join(match.groups()) if digits[-1] == "0123456789X"[(12 - total % 11) % 11] else ""


def clean_email(text: str) -> str:
    """The first address in the text, in lower case."""
    match = _EMAIL.search(_prepared(text).lower())
    return match[0] if match else ""


def clean_url(text: str) -> str:
    """Only http and https links, since pages show them."""
    text = visible_text(text)
    return re.sub(r"&(?:amp;)+", "&", text).replace(" ", "%20") if _URL.fullmatch(text) else ""


_CLEANERS: dict[str, Callable[[str], str]] = {
    "arxiv": clean_arxiv,
    "doi": clean_doi,
    "kci": clean_kci,
    "orcid": clean_orcid,
    "patent_application": clean_patent_application,
    "pmid": clean_pmid,
}


def clean_identifiers(identifiers: dict[str, str]) -> dict[str, str]:
    """Schemes in lower case; those that have no rules of their own are cleaned as text."""
    cleaned = {}
    for given_scheme, text in identifiers.items():
        scheme = visible_text(given_scheme).lower()
        if scheme and (value := _CLEANERS.get(scheme, clean_text)(text)):
            cleaned[scheme] = value
    return cleaned


def _prepared(text: str) -> str:
    return visible_text(text).translate(_DASHES) if len(text) <= _LONGEST_IDENTIFIER else ""


def _decoded(doi: str) -> str:
    if _PERCENT_ESCAPE.search(doi):
        doi = _prepared(unquote(doi)).lower()
    return doi.replace("&amp;", "&").replace("&lt;", "<").replace("&gt;", ">").replace("\\_", "_")


def _without_closing_punctuation(doi: str) -> str:
    """Drops what belongs to the sentence around a DOI. Its own brackets come in pairs."""
    opening = {")": "(", "]": "[", "}": "{", ">": "<"}
    while (last := doi[-1]) in ".,;\"'" or (last in opening and doi.count(last) > doi.count(opening[last])):
        doi = doi[:-1]
    return doi
