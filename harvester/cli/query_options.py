"""The options that say what to harvest, now or on a schedule."""

from datetime import date
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import harvester
from harvester.errors import UsageError

Words = Annotated[list[str] | None, Argument(help="Words to search for.", show_default=False)]
AuthorName = Annotated[str, Option("--author", metavar="NAME", help="An author's name.")]
Institution = Annotated[str, Option("--institution", metavar="NAME", help="An institution's name or ROR id.")]
Orcid = Annotated[str, Option("--orcid", metavar="ID", help="An author's ORCID.")]
Dois = Annotated[list[str] | None, Option("--doi", metavar="DOI", help="May be repeated.")]
DoiFile = Annotated[
    Path | None,
    Option("--doi-file", metavar="FILE", readable=False, help="A DOI on each line, or a table with a column `doi`."),
]
Urls = Annotated[
    list[str] | None, Option("--url", metavar="URL", help="An article page or a repository. May be repeated.")
]
Kinds = Annotated[
    list[str] | None, Option("--kind", metavar="KIND", help="paper, patent, report or project. May be repeated.")
]
FromYear = Annotated[int | None, Option("--from-year", min=1000, max=9999, metavar="YEAR", help="The first year.")]
ToYear = Annotated[int | None, Option("--to-year", min=1000, max=9999, metavar="YEAR", help="The last year.")]
Since = Annotated[
    str, Option("--since", metavar="YYYY-MM-DD", help="Only what the sites added or changed on that day or later.")
]
Limit = Annotated[int | None, Option("--limit", min=1, metavar="N", help="The most records to take from each source.")]
Sources = Annotated[
    list[str] | None,
    Option("--source", metavar="NAME", help="May be repeated. By default, the search sites that are ready."),
]


def make_query(
    words: Words,
    author: str,
    institution: str,
    orcid: str,
    dois: Dois,
    doi_file: DoiFile,
    urls: Urls,
    kinds: Kinds,
    from_year: FromYear,
    to_year: ToYear,
    since: str,
    limit: Limit,
) -> "harvester.Query":
    from harvester.collect.queries import checked_kinds, read_dois

    return harvester.Query(
        words=" ".join(words or ()),
        author=author,
        institution=institution,
        orcid=orcid,
        dois=(*(dois or ()), *(read_dois(doi_file) if doi_file else ())),
        urls=tuple(urls or ()),
        kinds=checked_kinds(kinds or ()),
        from_year=from_year,
        to_year=to_year,
        since=_day(since) if since else None,
        limit=limit,
    )


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise UsageError(f"--since takes a day such as 2025-03-01, not {text!r}") from None
