"""The USPTO's Open Data Portal: application files from 2001 on, pending ones included."""

from collections.abc import Iterator

from harvester.sources import (
    BadRow,
    InputFile,
    Page,
    Query,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    TemporaryError,
    json_keys,
    parse_items,
    parse_json,
    read_xml_records,
    root_name,
)

from ..common.asking import endpoint
from ..common.log import logger
from ..common.pages import page_of, position
from ..common.replies import reported
from ..common.terms import keywords, phrase
from ..common.values import whole_number
from .inventors import hits_per_page, name_words, with_wanted_initial
from .uspto_fulltext import FULL_TEXT_ROOTS, full_text_record
from .uspto_records import META, to_record

_RECORDS = "patentFileWrapperDataBag"
# Whole files run to 60 KB each, and a reply of over 6 MB is refused.
_FIELDS = f"applicationNumberText,{META},assignmentBag"
_DEPTH = 10_000
_ERROR_KEYS = ("error", "message", "detailedMessage", "errorDetails")


class Uspto(Site):
    name = "uspto"
    description = "US patents and applications (USPTO Open Data Portal)"
    kinds = ("patent",)
    default_url = "https://api.uspto.gov/api/v1"
    abilities = frozenset({"words", "author", "institution", "years", "days"})
    settings = (Setting("key", "a free key from data.uspto.gov/apikey", required=True, secret=True),)
    rest_after_429 = 5.0
    max_depth = _DEPTH
    _page_size = 50

    def parts(self, query: Query) -> list[Query]:
        if query.author or query.institution:
            logger.warning("uspto searches only a patent's first inventor and first applicant; epo searches all")
        return [query]

    def request(self, query: Query, cursor: str | None) -> Request:
        offset = position(cursor).hits_before
        limit = min(hits_per_page(query, self._page_size), max(_DEPTH - offset, 1))
        params: dict[str, str | int] = {"q": _expression(query), "offset": offset, "limit": limit, "fields": _FIELDS}
        headers = {"X-API-KEY": self.values.get("key", ""), "Accept": "application/json"}
        return Request(endpoint(self.url, "/api/v1/patent/applications/search"), params, headers)

    def parse(self, reply: Reply) -> Page:
        if reply.status == 413:
            self._page_size = max(self._page_size // 4, 1)
            raise TemporaryError("the reply would be larger than the site's 6 MB")
        body = parse_json(reply.body)
        if not isinstance(body, dict):
            raise SourceError("the reply is no result of a search")
        if isinstance(body.get(_RECORDS), list):
            page = page_of(reply, parse_items(body[_RECORDS], to_record), whole_number(body.get("count")))
            return with_wanted_initial(page, reply.query)
        said = [str(body[key]) for key in _ERROR_KEYS if body.get(key)]
        if any(text.startswith("No matching records found") for text in said):
            return Page([], 0)
        raise SourceError(reported(*said))

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        is_error = "code" in keys and bool(keys & {"detailedMessage", "errorDetails", "requestIdentifier"})
        return _RECORDS in keys or is_error or root_name(file.head) in FULL_TEXT_ROOTS

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        if root_name(file.head) in FULL_TEXT_ROOTS:
            return read_xml_records(file, FULL_TEXT_ROOTS, full_text_record)
        return super().read(file)


def _expression(query: Query) -> str:
    terms = [f'{META}.inventionTitle:"{word}"' for word in keywords(query.words)]
    terms += [f'{META}.firstInventorName:"{word}"' for word in name_words(query.author)]
    if applicant := phrase(query.institution):
        terms.append(f'{META}.firstApplicantName:"{applicant}"')
    if query.period:
        terms.append(f"{META}.filingDate:[{query.period[0]} TO {query.period[1]}]")
    return " AND ".join(terms)
