"""A source under test, with its samples. Nothing here opens a connection."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from harvester.sources import Ability, Page, Query, Reply, Request, Site, Source

EXAMPLES: dict[Ability, dict[str, Any]] = {
    "words": {"words": "zebrafish"},
    "author": {"author": "Josiah Carberry"},  # ORCID's made-up professor.
    "institution": {"institution": "Psychoceramics Institute"},
    "ror": {"institution": "https://ror.org/05gq02987"},
    "orcid": {"orcid": "0000-0002-1825-0097"},
    "everything": {},
    "urls": {"urls": ("https://site.invalid/one",)},
    "dois": {"dois": ("10.5555/12345678",)},
}
"""The fields of a query for each ability that can stand alone."""
FILTERS: dict[Ability, dict[str, Any]] = {
    "years": {"from_year": 1987, "to_year": 1987},
    "days": {"from_year": 1987, "to_year": 1987, "days": (date(1987, 3, 4), date(1987, 3, 9))},
    "since": {"since": date(2031, 5, 6)},
}


class OutOfReplies(BaseException):
    """Ends a page for which there is no further sample. No plugin catches it."""


@dataclass(frozen=True)
class Case:
    source: type[Source]
    values: Mapping[str, str] = field(default_factory=dict)
    """Settings, where made-up text of 32 characters will not do."""
    replies: Sequence[bytes | Reply] = ()
    """Good replies to the requests for a first page, in order."""
    query: Query | None = None
    """What those replies answer, if the source looks at that."""
    files: Sequence[Path] = ()
    """Good files in the source's format."""

    def require(self, condition: object, fault: str) -> None:
        if not condition:
            raise AssertionError(f"{getattr(self.source, 'name', self.source.__name__)}: {fault}")

    def instance(self) -> Source:
        return self.site() if issubclass(self.source, Site) else self.source()

    def site(self) -> Site:
        """A new instance with its keys and a token, at an address that does not exist."""
        assert issubclass(self.source, Site)
        needed = [setting.name for setting in self.source.settings if setting.required or setting.secret]
        made_up = {name: f"madeup{number}".ljust(32, "x") for number, name in enumerate(needed)}
        site = self.source({**made_up, "url": "https://site.invalid/api", **self.values})
        site.token = "madeuptoken" * 3
        return site

    def plain_query(self) -> Query:
        abilities = self.site().abilities
        return self.query or next(Query(**fields) for ability, fields in EXAMPLES.items() if ability in abilities)

    def first_page(self, query: Query, replies: Sequence[bytes | Reply], sent: list[Request] | None = None) -> Page:
        """Answers the requests with the replies, and notes them in `sent`."""
        site, waiting = self.site(), iter(replies)

        def fetch(request: Request) -> Reply:
            if sent is not None:
                sent.append(request)
            if (reply := next(waiting, None)) is None:
                raise OutOfReplies
            return replace(reply if isinstance(reply, Reply) else Reply(reply), query=query)

        return site.page(query, None, fetch)

    def first_part(self) -> Query:
        parts = self.site().parts(self.plain_query())
        self.require(parts, f"has no parts for {self.plain_query()}")
        return parts[0]

    def sample_page(self) -> Page:
        try:
            return self.first_page(self.first_part(), self.replies)
        except OutOfReplies:
            raise AssertionError(f"{self.source.name}: a page takes more replies than the samples hold") from None
