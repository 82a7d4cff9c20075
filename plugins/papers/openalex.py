"""OpenAlex: https://openalex.org."""

from collections.abc import Mapping
from typing import Any

from msgspec.structs import replace

from harvester.sources import (
    InputFile,
    Page,
    Query,
    QuotaSpent,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    json_keys,
    parse_items,
    parse_json,
)

from ..common.asking import endpoint, page_size
from ..common.pages import given_cursor
from ..common.replies import reported
from ..common.terms import phrase
from ..common.values import filled, whole_number
from .dois import in_filter_batches, lone_doi_path
from .openalex_records import listed_record, to_record

_PAGE_SIZE = 100
# A filter takes 100 values, but so many make an address that servers refuse.
_DOIS_A_REQUEST = 50
_KEYLESS_DEPTH = 10_000
_PAGE_NUMBER = "page "
_ERROR_KEYS = ("error", "reason", "message")
_BUDGET = "the daily budget is renewed at 00:00 UTC; a free key in HARVESTER_OPENALEX_KEY has ten times that of none"


class OpenAlex(Site):
    name = "openalex"
    description = "OpenAlex, an open index of scholarly works"
    kinds = ("paper", "report")
    default_url = "https://api.openalex.org"
    abilities = frozenset({"words", "author", "institution", "ror", "orcid", "dois", "years", "days"})
    settings = (Setting("key", "free from https://openalex.org; ten times the daily budget", secret=True),)
    requests_per_second = 5.0

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        super().__init__(values)
        # A cursor's second page needs a key. Numbered pages do not, but they end.
        self.max_depth = None if self.values.get("key") else _KEYLESS_DEPTH

    def parts(self, query: Query) -> list[Query]:
        return in_filter_batches(query, _DOIS_A_REQUEST)

    def request(self, query: Query, cursor: str | None) -> Request:
        if doi := lone_doi_path(query):
            return self._call(f"/https://doi.org/{doi}")
        cursor = cursor or (f"{_PAGE_NUMBER}1" if self.max_depth else "*")
        place = {"page": cursor.removeprefix(_PAGE_NUMBER)} if cursor.startswith(_PAGE_NUMBER) else {"cursor": cursor}
        size = page_size(query, _PAGE_SIZE)
        return self._call("", search=phrase(query.words), filter=_filter(query), per_page=size, **place)

    def parse(self, reply: Reply) -> Page:
        if reply.status == 404 and lone_doi_path(reply.query):
            return Page([], 0)
        match parse_json(reply.body):
            case {"meta": dict(meta), "results": list(works)}:
                total = whole_number(meta.get("count"))
                return Page(parse_items(works, listed_record), total, _next_cursor(meta) if works else None)
            case {"authorships": _} as work:
                return Page(parse_items([work], to_record), 1)
            case dict(error) if cause := " - ".join(str(error[key]) for key in _ERROR_KEYS if error.get(key)):
                if error.get("reason") == "daily_budget":
                    raise QuotaSpent(reported(cause, meaning=_BUDGET))
                raise SourceError(reported(cause))
        raise SourceError("the reply is not a list of OpenAlex works")

    def detail_request(self, record: Record) -> Request | None:
        return self._call(f"/{record.id}") if record.authors_truncated else None

    def with_detail(self, record: Record, reply: Reply) -> Record:
        """Only the authors: a kept reply grows old, and must not undo a later retraction."""
        match self.parse(reply).items:
            case [Record() as whole] if whole.authors:
                return replace(record, authors=whole.authors, authors_truncated=whole.authors_truncated)
        raise SourceError("the reply is not a work with authors")

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        is_list = {"meta", "results"} <= keys <= {"meta", "results", "group_by"}
        is_error = len(keys.intersection(_ERROR_KEYS)) > 1
        return is_list or ("authors" not in keys and ("authorships" in keys or is_error))

    def _call(self, path: str, /, **params: str | int) -> Request:
        return Request(endpoint(self.url, "/works") + path, filled(**params, api_key=self.values.get("key")))


def _filter(query: Query) -> str:
    institution = "" if query.ror else phrase(query.institution)
    first, last = query.period or (None, None)
    filters = {
        "raw_author_name.search": phrase(query.author),
        "raw_affiliation_strings.search": institution and f'"{institution}"',
        "authorships.institutions.ror": query.ror and f"https://ror.org/{query.ror}",
        "authorships.author.orcid": query.orcid and f"https://orcid.org/{query.orcid}",
        "doi": "|".join(f"https://doi.org/{doi}" for doi in query.dois),
        "from_publication_date": first,
        "to_publication_date": last,
        "type": _type(query),
    }
    return ",".join(f"{name}:{value}" for name, value in filters.items() if value)


def _type(query: Query) -> str:
    if ("paper" in query.kinds) == ("report" in query.kinds):
        return ""
    return "report" if "report" in query.kinds else "!report"


def _next_cursor(meta: dict[str, Any]) -> str | None:
    if (page := whole_number(meta.get("page"))) and not meta.get("next_cursor"):
        size = whole_number(meta.get("per_page")) or _PAGE_SIZE
        has_more = page * size < (whole_number(meta.get("count")) or 0) and (page + 1) * size <= _KEYLESS_DEPTH
        return f"{_PAGE_NUMBER}{page + 1}" if has_more else None
    return given_cursor(meta.get("next_cursor"))
