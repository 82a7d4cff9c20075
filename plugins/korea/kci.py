"""KCI, the Korea Citation Index: https://www.kci.go.kr."""

import re
from dataclasses import replace

from harvester.sources import (
    InputFile,
    KeyRefused,
    Page,
    Query,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    parse_items,
    parse_xml,
    root_name,
    text_at,
    texts_at,
)

from ..common.asking import by_doi, endpoint, get, page_size
from ..common.pages import has_wanted_doi, keeping, page_of, position
from ..common.replies import reported, without_echoed_keys
from ..common.values import whole_number
from .kci_records import completed, to_record

_ENDPOINT = "/po/openapi/openApiSearch.kci"
_SINCE_PARAMETERS = {"registered": "regDateFrom", "modified": "modDateFrom"}
_KEY_ERRORS = {"등록되지 않은 key": "the key is not registered", "사용기간이 종료": "the key has expired"}


class Kci(Site):
    name = "kci"
    description = "KCI, the Korea Citation Index"
    default_url = "https://open.kci.go.kr" + _ENDPOINT
    abilities = frozenset({"words", "author", "institution", "dois", "years", "since"})
    settings = (
        Setting("key", "an Open API key from https://www.kci.go.kr", required=True, secret=True),
        Setting("details", "`yes` adds keywords and authors' roles, for one more request a paper"),
    )
    requests_per_second = 2.0

    def parts(self, query: Query) -> list[Query]:
        if not query.since:
            return by_doi(query)
        # A new paper may have no date of change.
        return [replace(part, part=event) for part in by_doi(query) for event in _SINCE_PARAMETERS]

    def request(self, query: Query, cursor: str | None) -> Request:
        params: dict[str, str | int | None] = {
            "title": query.words,
            "author": query.author,
            "affiliation": query.institution,
            "doi": query.dois[0] if query.dois else None,
            "dateFrom": query.from_year and f"{query.from_year}01",
            "dateTo": query.to_year and f"{query.to_year}12",
            "page": position(cursor).page,
            "displayCount": page_size(query, 100, smallest=10),
        }
        if query.since:
            params[_SINCE_PARAMETERS[query.part]] = f"{query.since:%Y%m%d}"
        return self._call("articleSearch", params)

    def parse(self, reply: Reply) -> Page:
        root = parse_xml(without_echoed_keys(reply.body))
        if (output := root.find("outputData")) is None:
            raise SourceError("the reply is not from KCI's Open API")
        items = parse_items(output.iterfind("record"), to_record)
        # Errors come with HTTP 200.
        errors = [message for message in texts_at(output, "result/resultMsg") if message != "No Data"]
        if errors and not items:
            raise _error(" ".join(errors))
        if (operation := text_at(root, "inputData/apiCode")) and not operation.startswith("article"):
            raise SourceError(f"a reply to KCI's {operation} holds no papers; save articleSearch or articleDetail")
        page = page_of(reply, items, whole_number(text_at(output, "result/total")))
        return keeping(page, lambda record: has_wanted_doi(record, reply.query))

    def detail_request(self, record: Record) -> Request | None:
        is_wanted = self.values.get("details", "").lower() in ("yes", "true", "on", "1")
        return self._call("articleDetail", {"id": record.id}) if is_wanted else None

    def with_detail(self, record: Record, reply: Reply) -> Record:
        for item in self.parse(reply).items:
            if isinstance(item, Record) and item.id == record.id:
                return completed(record, item)
        raise SourceError("the reply does not hold the paper that was asked for")

    def recognises(self, file: InputFile) -> bool:
        return root_name(file.head) == "MetaData" and bool(re.search(r"<(in|out)putData\b", file.head))

    def _call(self, operation: str, params: dict[str, str | int | None]) -> Request:
        url = self.url if self.url.endswith(".kci") else endpoint(self.url, _ENDPOINT)
        return get(url, {"apiCode": operation, "key": self.values.get("key"), **params})


def _error(said: str) -> SourceError:
    meaning = next((meaning for words, meaning in _KEY_ERRORS.items() if words in said), "")
    return (KeyRefused if meaning else SourceError)(reported(said, meaning=meaning))
