"""Any OAI-PMH repository. The protocol cannot search, so words, authors and years are checked here."""

from dataclasses import replace
from typing import ClassVar

from harvester.records import Kind
from harvester.sources import (
    BadRow,
    CursorExpired,
    Deleted,
    Element,
    InputFile,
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
    text_at,
)
from harvester.sources.xml_stream import root_name

from ..common.asking import get
from ..common.pages import keeping
from ..common.replies import reported
from ..common.terms import holds_words, names_author
from ..common.values import whole_number
from .dublin_core import dublin_core_record


class Oai(Site):
    name = "oai"
    description = "Any OAI-PMH repository; give its address with --url"
    kinds: ClassVar[tuple[Kind, ...]] = ("paper", "report", "patent")
    default_url = ""
    abilities = frozenset({"everything", "urls", "words", "author", "years", "since"})
    settings = (Setting("set", "the part of the repository to harvest, as its ListSets names it"),)
    by_default = False
    prefix = "oai_dc"

    def parts(self, query: Query) -> list[Query]:
        """The setting `url` may hold several addresses too."""
        if not (addresses := query.urls or self.url.split()):
            raise SourceError("name a repository with --url or HARVESTER_OAI_URL")
        return [replace(query, urls=(address,)) for address in dict.fromkeys(addresses)]

    def request(self, query: Query, cursor: str | None) -> Request:
        address = query.urls[0] if query.urls else self.url
        if cursor:
            return Request(address, {"verb": "ListRecords", "resumptionToken": cursor})
        selection = {"set": self.values.get("set"), "from": query.since.isoformat() if query.since else None}
        return get(address, {"verb": "ListRecords", "metadataPrefix": self.prefix, **selection})

    def parse(self, reply: Reply) -> Page:
        root = parse_xml(reply.body)
        if (error := root.find("{*}error")) is not None:
            return _empty_or_failure(error)
        if (listing := next(root.iterchildren("{*}ListRecords", "{*}GetRecord"), None)) is None:
            raise SourceError("the reply holds no records: it must answer ListRecords or GetRecord")
        records = listing.findall("{*}record")
        items: list[Record | BadRow | Deleted] = [*parse_items(filter(_is_there, records), self.to_record)]
        items += (Deleted(_identifier(record)) for record in records if not _is_there(record))
        token = listing.find("{*}resumptionToken")
        total = None if token is None else whole_number(token.get("completeListSize"))
        page = Page(items, total, text_at(listing, "{*}resumptionToken") or None)
        return keeping(page, lambda record: _fits(record, reply.query or Query()))

    def to_record(self, record: Element) -> Record:
        return dublin_core_record(_identifier(record), record.find("{*}metadata/{*}dc"))

    def recognises(self, file: InputFile) -> bool:
        return root_name(file.head).rpartition(":")[2] == "OAI-PMH"


def _empty_or_failure(error: Element) -> Page:
    code = error.get("code", "")
    if code == "noRecordsMatch":
        return Page([], 0)
    raise (CursorExpired if code == "badResumptionToken" else SourceError)(reported(code, error.text or ""))


def _is_there(record: Element) -> bool:
    return record.find("{*}header[@status='deleted']") is None


def _identifier(record: Element) -> str:
    """The protocol has it name its repository, so those of two do not collide."""
    return text_at(record, "{*}header/{*}identifier")


def _fits(record: Record, query: Query) -> bool:
    if query.period and not (record.year and query.period[0].year <= record.year <= query.period[1].year):
        return False
    text = " ".join([record.title, *record.other_titles, record.abstract, *record.other_abstracts, *record.keywords])
    return holds_words(text, query.words) and names_author(record, query.author)
