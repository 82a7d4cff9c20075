"""Checks a query, and gives its identifiers the spelling that sites expect."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import get_args

from harvester.errors import InputError, UsageError
from harvester.normalize.identifiers import clean_doi, clean_orcid, clean_url
from harvester.records import Kind
from harvester.sources import InputFile, Query, has_columns
from harvester.sources.tables import table_rows

_DOI = "a DOI, such as 10.5555/12345678"


def checked_query(query: Query) -> Query:
    check_years(query.from_year, query.to_year)
    if query.limit is not None and query.limit < 1:
        raise UsageError("the limit must be at least 1")
    orcids = [query.orcid] if query.orcid else []
    return replace(
        query,
        words=query.words.strip(),
        author=query.author.strip(),
        institution=checked_institution(query.institution),
        orcid="".join(_cleaned(orcids, clean_orcid, "an ORCID: 16 characters, of which the last checks the others")),
        dois=_cleaned(query.dois, clean_doi, _DOI),
        urls=_cleaned(query.urls, clean_url, "an http or https address"),
        kinds=checked_kinds(query.kinds),
    )


def checked_institution(text: str) -> str:
    """A name, or a bare ROR id."""
    ror = Query(institution=text).ror
    if "ror.org" in text.lower() and not ror:
        raise UsageError(f"{text!r} is not a ROR id, such as https://ror.org/04h9pn542")
    return ror or text.strip()


def check_years(from_year: int | None, to_year: int | None) -> None:
    if from_year and to_year and from_year > to_year:
        raise UsageError(f"the first year, {from_year}, is after the last, {to_year}")


def checked_kinds(names: Iterable[str]) -> tuple[Kind, ...]:
    wanted, known = {name.strip().lower() for name in names}, get_args(Kind)
    if unknown := wanted.difference(known):
        raise UsageError(f"there is no kind named {min(unknown)!r}; choose from {', '.join(known)}")
    return tuple(kind for kind in known if kind in wanted)


def read_dois(path: Path) -> list[str]:
    """From a table with a column `doi`, or from text with one on each line and comments after `#`."""
    file = InputFile(path)
    if has_columns(file, ["doi"]):
        lines = [(number, row["doi"]) for number, row in table_rows(file, ["doi"])]
    else:
        lines = [(number, line.strip()) for number, line in file.valid_lines()]
    lines = [(number, text) for number, text in lines if text and not text.startswith("#")]
    if not lines:
        raise InputError(f"{path}: holds no DOI")
    for number, text in lines:
        if not clean_doi(text):
            raise InputError(f"{path}, line {number}: {text[:80]!r} is not {_DOI}")
        if sum(bool(clean_doi(word)) for word in text.replace(",10.", " 10.").replace(";10.", " 10.").split()) > 1:
            raise InputError(f"{path}, line {number}: holds several DOIs; give each a line of its own")
    return [clean_doi(text) for _, text in lines]


def describe_query(query: Query) -> str:
    """In one line, for the history."""
    years = f"{query.from_year or ''}-{query.to_year or ''}" if query.from_year or query.to_year else ""
    labelled = {
        "author": query.author,
        "institution": query.institution,
        "ORCID": query.orcid,
        "DOI": _first_of(query.dois),
        "URL": _first_of(query.urls),
        "kind": " or ".join(query.kinds),
        "years": years,
        "since": query.since,
    }
    parts = [query.words, *(f"{label} {value}" for label, value in labelled.items() if value)]
    return ", ".join(filter(None, parts)) or "everything"


def _first_of(values: tuple[str, ...]) -> str:
    return f"{values[0]} and {len(values) - 1:,} more" if len(values) > 1 else "".join(values)


def _cleaned(texts: Iterable[str], clean: Callable[[str], str], what: str) -> tuple[str, ...]:
    cleaned = {text: clean(text) for text in texts}
    for text, value in cleaned.items():
        if not value:
            raise UsageError(f"{text!r} is not {what}")
    return tuple(dict.fromkeys(cleaned.values()))
