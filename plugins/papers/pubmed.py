"""PubMed: https://pubmed.ncbi.nlm.nih.gov."""

import re
from collections.abc import Iterator, Mapping
from typing import NoReturn

from harvester.sources import (
    BadRow,
    Element,
    Fetch,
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
    TemporaryError,
    json_keys,
    parse_items,
    parse_json,
    parse_xml,
    read_xml_records,
    root_name,
    text_at,
    texts_at,
)

from ..common.asking import page_size
from ..common.replies import reported
from ..common.values import filled, whole_number
from .dois import in_batches
from .pubmed_records import RECORD_TAGS, to_record
from .pubmed_terms import search_params

# More ids than this need a POST.
_PAGE_SIZE = 200
_DOIS_A_REQUEST = 50
_DEPTH = 9_999
_SET = "PubmedArticleSet"


class PubMed(Site):
    name = "pubmed"
    description = "PubMed, the biomedical literature"
    kinds = ("paper", "report")
    default_url = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils"
    abilities = frozenset({"words", "author", "institution", "orcid", "dois", "years", "days", "since"})
    settings = (
        Setting("key", "free in your account's settings at https://account.ncbi.nlm.nih.gov; faster", secret=True),
        Setting("email", "your e-mail address, so that NCBI can write to you before it blocks you"),
    )
    max_depth = _DEPTH

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        super().__init__(values)
        self.requests_per_second = 10.0 if self.values.get("key") else 3.0

    def parts(self, query: Query) -> list[Query]:
        return in_batches(query, _DOIS_A_REQUEST)

    def request(self, query: Query, cursor: str | None) -> Request:
        start = int(cursor or 0)
        size = min(page_size(query, _PAGE_SIZE), _DEPTH - start)
        return self._call("esearch", {**search_params(query), "retstart": start, "retmax": size})

    def page(self, query: Query, cursor: str | None, fetch: Fetch) -> Page:
        ids, total = _hits(fetch(self.request(query, cursor)).body)
        if not ids:
            return Page([], total)
        items = self.parse(fetch(self._call("efetch", {"id": ",".join(ids), "retmode": "xml"}))).items
        end = int(cursor or 0) + len(ids)
        return Page(items, total, str(end) if end < min(total, _DEPTH) else None)

    def parse(self, reply: Reply) -> Page:
        if not _is_json(reply.body) and (root := _root(reply.body)).tag == _SET:
            return Page(parse_items(root.iterchildren(*RECORD_TAGS), to_record))
        ids, total = _hits(reply.body)
        if ids or total:
            raise SourceError("is an esearch reply, which holds only ids; save the efetch reply for those ids")
        return Page([], 0)

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        is_xml = root_name(file.head) in (_SET, *RECORD_TAGS, "eSearchResult", "eFetchResult")
        return is_xml or "esearchresult" in keys or {"error", "api-key"} <= keys or keys == {"error", "count"}

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        if root_name(file.head) in (_SET, *RECORD_TAGS) and "<ERROR>" not in file.head:
            return read_xml_records(file, RECORD_TAGS, to_record, skipped=["DeleteCitation"])
        return super().read(file)

    def _call(self, utility: str, params: dict[str, str | int]) -> Request:
        base = re.sub(r"/(e(search|fetch)\.fcgi)?$", "", self.url)
        caller = filled(tool="author-harvester", email=self.values.get("email"), api_key=self.values.get("key"))
        return Request(f"{base}/{utility}.fcgi", {"db": "pubmed", **params, **caller})


def _hits(body: bytes) -> tuple[list[str], int]:
    """The ids and the total of an esearch reply. Errors may come as JSON, whatever was asked for."""
    if _is_json(body):
        match parse_json(body):
            case {"error": cause} | {"esearchresult": {"ERROR": cause}}:
                _fail(str(cause))
            case {"esearchresult": {"count": stated, "idlist": list(ids)}} if None not in map(whole_number, ids):
                if (total := whole_number(stated)) is not None:
                    return list(map(str, ids)), total
    elif (total := whole_number(text_at(root := _root(body), "Count"))) is not None:
        return texts_at(root, "IdList/Id"), total
    raise SourceError("the reply is not a PubMed result")


def _is_json(body: bytes) -> bool:
    return body.lstrip().startswith(b"{")


def _root(body: bytes) -> Element:
    root = parse_xml(body)
    if causes := texts_at(root, "ERROR"):
        _fail(" ".join(causes))
    return root


def _fail(cause: str) -> NoReturn:
    said = cause.lower()
    if "api key" in said:
        raise KeyRefused(reported(cause))
    may_pass = "rate limit" in said or ("backend failed" in said and "retstart" not in said)
    raise (TemporaryError if may_pass else SourceError)(reported(cause))
