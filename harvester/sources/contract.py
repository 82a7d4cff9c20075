"""What a source plugin implements. A source builds requests and parses replies; it never retries, sleeps or stores."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from harvester.records import Kind, Record
from harvester.sources.files import InputFile
from harvester.sources.query import Ability, Query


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
    body: bytes | None = None
    """With a body, the request is a POST; give its `Content-Type` among the headers."""


@dataclass(frozen=True)
class Reply:
    """What a site answered, or a saved copy of it."""

    body: bytes
    status: int = 200
    headers: Mapping[str, str] = field(default_factory=dict)
    cursor: str | None = None
    """The cursor that this page was asked with: None for the first page and for a saved reply."""
    query: Query | None = None
    """The query that this page was asked with: None for a saved reply."""


Fetch = Callable[[Request], Reply]
"""Sends a request at the site's pace, with retries, and returns the reply of any status."""


@dataclass(frozen=True)
class BadRow:
    """An item that could not be read. The items around it are kept."""

    where: str
    """Such as "line 12" or "item 3"."""
    cause: str


@dataclass(frozen=True)
class Deleted:
    """The site has withdrawn the record with this id."""

    id: str


@dataclass(frozen=True)
class Token:
    value: str
    seconds: float
    """How long it lasts."""


@dataclass(frozen=True)
class Page:
    items: Sequence[Record | BadRow | Deleted]
    total: int | None = None
    """The number of hits, as the site states it."""
    next_cursor: str | None = None
    """Handed back to `Site.request`; None on the last page."""
    passed_over: int = 0
    """Hits that count towards `total` and are left out on purpose, such as a site's entries that are no works."""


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
    rest_after_429: float = 0.0
    """The seconds to wait when the site says "too many requests" and names no time."""
    max_depth: int | None = None
    """The most hits that the site gives for one query. A larger result is split by date."""
    calls_per_month: int | None = None
    """A quota that the site cannot report. All requests are counted against it, across runs."""
    obeys_robots: ClassVar[bool] = False
    """Set for a source that reads pages made for people: each host's robots.txt is asked first."""
    by_default: ClassVar[bool] = True
    """Whether a harvest that names no source asks this one."""

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        self.values = {name: value.strip() for name, value in (values or {}).items()}
        self.url = self.values.get("url") or self.default_url
        self.token = ""
        """What `sign_in` gave, kept fresh for `request`."""

    @abstractmethod
    def request(self, query: Query, cursor: str | None) -> Request:
        """The request for one page; the first has no cursor."""

    @abstractmethod
    def parse(self, reply: Reply) -> Page:
        """Read a reply of any status. Raises `SourceError` if it reports a failure."""

    def parts(self, query: Query) -> Sequence[Query]:
        """The queries that together answer this one, each paged on its own: one a collection, say, or a few DOIs."""
        return [query]

    def page(self, query: Query, cursor: str | None, fetch: Fetch) -> Page:
        """One page. Override it where that takes several requests."""
        return self.parse(fetch(self.request(query, cursor)))

    def sign_in(self, fetch: Fetch) -> Token | None:
        """A new token, if the site needs one. Asked for at first, when it runs out, and after `TokenExpired`."""
        return None

    def detail_request(self, record: Record) -> Request | None:
        """A call that completes a record which the search gives only in part. Its reply is kept, and never repeated."""
        return None

    def with_detail(self, record: Record, reply: Reply) -> Record:
        """The completed record. Raises `SourceError` if the reply reports a failure, and then it is not kept."""
        return record

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        items = self.parse(Reply(file.read_text().encode())).items
        yield from (item for item in items if not isinstance(item, Deleted))


def setting_variable(site: Site | type[Site], name: str) -> str:
    """The environment variable that gives one of a site's settings."""
    return f"HARVESTER_{site.name}_{name}".upper().replace("-", "_")


def missing_settings(site: Site) -> list[Setting]:
    """The required settings that have no value."""
    return [setting for setting in site.settings if setting.required and not site.values.get(setting.name)]


def missing_abilities(site: Site, query: Query) -> list[str]:
    """What the query searches by and the site cannot."""
    unmet = [need for need in query.needs() if need not in site.abilities]
    has_kind = not query.kinds or set(query.kinds) & set(site.kinds)
    return [*unmet, *([] if has_kind else [f"the kind {' or '.join(query.kinds)}"])]
