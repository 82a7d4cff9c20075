"""What a source plugin implements. A source builds requests and parses replies; it never retries, sleeps or stores."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from harvester.records import Kind, Record
from harvester.sources.files import InputFile

Ability = Literal["words", "author", "years"]


@dataclass(frozen=True)
class Query:
    """What to ask the sites for."""

    words: str = ""
    author: str = ""
    from_year: int | None = None
    to_year: int | None = None
    limit: int | None = None
    """The most records to take from each source."""


@dataclass(frozen=True)
class Setting:
    """A value that users give as `HARVESTER_<SOURCE>_<NAME>` or in the settings file."""

    name: str
    help: str
    required: bool = False
    secret: bool = False


@dataclass(frozen=True)
class Request:
    url: str
    params: Mapping[str, str | int] = field(default_factory=dict)
    headers: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Reply:
    """What a site answered, or a saved copy of it."""

    body: bytes
    status: int = 200
    headers: Mapping[str, str] = field(default_factory=dict)
    cursor: str | None = None
    """The cursor that this page was asked with: None for the first page and for a saved reply."""


@dataclass(frozen=True)
class BadRow:
    """An item that could not be read. The items around it are kept."""

    where: str
    """Such as "line 12" or "item 3"."""
    cause: str


@dataclass(frozen=True)
class Page:
    items: Sequence[Record | BadRow]
    total: int | None = None
    """The number of hits, as the site states it."""
    next_cursor: str | None = None
    """Handed back to `Site.request`; None on the last page."""


class Source(ABC):
    """Anything that gives records. Subclass this for a file format, and `Site` for a site."""

    name: ClassVar[str]
    description: ClassVar[str]
    kinds: ClassVar[tuple[Kind, ...]] = ("paper",)
    generic: ClassVar[bool] = False
    """Set for a loose format that other formats resemble: it is tried after all others."""

    def recognises(self, file: InputFile) -> bool:
        """Whether the file's content, not its name, is in this source's format."""
        return False

    @abstractmethod
    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        """The file's items, in order."""


class Site(Source):
    """A source that can be searched over HTTP."""

    default_url: ClassVar[str]
    abilities: ClassVar[frozenset[Ability]]
    settings: ClassVar[tuple[Setting, ...]] = ()
    requests_per_second: float = 1.0
    """Read before each request, so an instance may change it when the site announces another pace."""

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        self.values = {name: value.strip() for name, value in (values or {}).items()}
        self.url = self.values.get("url") or self.default_url

    @abstractmethod
    def request(self, query: Query, cursor: str | None) -> Request:
        """The request for one page; the first has no cursor."""

    @abstractmethod
    def parse(self, reply: Reply) -> Page:
        """Read a reply of any status. Raises `SourceError` if it reports a failure."""

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        yield from self.parse(Reply(file.read_text().encode())).items


def setting_variable(site: Site | type[Site], name: str) -> str:
    """The environment variable that gives one of a site's settings."""
    return f"HARVESTER_{site.name}_{name}".upper().replace("-", "_")


def missing_settings(site: Site) -> list[Setting]:
    """The required settings that have no value."""
    return [setting for setting in site.settings if setting.required and not site.values.get(setting.name)]


def missing_abilities(site: Site, query: Query) -> list[str]:
    """What the query searches by and the site cannot."""
    needs = {
        "words": bool(query.words),
        "author": bool(query.author),
        "years": query.from_year is not None or query.to_year is not None,
    }
    return [ability for ability, needed in needs.items() if needed and ability not in site.abilities]
