"""What to ask the sites for."""

import re
from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import Literal

from harvester.arguments import one_or_many
from harvester.records import Kind

Ability = Literal[
    "words", "author", "institution", "ror", "orcid", "dois", "urls", "everything", "years", "days", "since"
]
"""`everything` is a query that names nothing to look for. `days` and `since` are used where a site has them."""

_ROR_ID = re.compile(r"(?:(?:https?://)?ror\.org/)?(0[a-z0-9]{6}\d\d)/?")


@dataclass(frozen=True)
class Query:
    """All that is given must hold."""

    words: str = ""
    _: KW_ONLY
    author: str = ""
    from_year: int | None = None
    to_year: int | None = None
    limit: int | None = None
    """The most records to take from each source."""
    institution: str = ""
    """A name or a ROR id. A site without the ability `ror` is given the name."""
    orcid: str = ""
    """Sites get it as 0000-0002-1825-0097."""
    dois: tuple[str, ...] = ()
    """Sites get them bare and in lower case."""
    urls: tuple[str, ...] = ()
    """Article pages or repositories."""
    kinds: tuple[Kind, ...] = ()
    """All, if empty."""
    since: date | None = None
    """Only what the site added or changed on this day or later. Sites without the ability give everything."""
    days: tuple[date, date] | None = None
    """The first and last day of publication, within the years. Set to split a result that is too deep."""
    part: str = ""
    """A site's own label for one of its `parts`."""

    def __post_init__(self) -> None:
        for name in ("dois", "urls", "kinds"):
            object.__setattr__(self, name, tuple(one_or_many(getattr(self, name))))

    @property
    def ror(self) -> str:
        """The bare ROR id, if `institution` is one."""
        found = _ROR_ID.fullmatch(self.institution.strip().lower())
        return found[1] if found else ""

    @property
    def period(self) -> tuple[date, date] | None:
        """The first and last day of publication, however they were given."""
        if self.days or (self.from_year is None and self.to_year is None):
            return self.days
        return date(self.from_year or 1000, 1, 1), date(self.to_year or date.today().year + 2, 12, 31)

    def needs(self) -> list[Ability]:
        """What a site must be able to search by."""
        given: dict[Ability, object] = {
            "words": self.words.strip(),
            "author": self.author.strip(),
            "ror" if self.ror else "institution": self.institution.strip(),
            "orcid": self.orcid,
            "dois": self.dois,
            "urls": self.urls,
        }
        needs = [ability for ability, value in given.items() if value] or ["everything"]
        return [*needs, "years"] if self.period else needs
