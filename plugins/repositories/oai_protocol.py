"""OAI-PMH. The protocol cannot search, so words, authors and years are checked here."""

from abc import abstractmethod
from typing import ClassVar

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
    Site,
    SourceError,
    parse_items,
    parse_xml,
    root_name,
    text_at,
)

from ..common.pages import is_in_period, keeping
from ..common.replies import reported
from ..common.terms import holds_words, names_author
from ..common.values import whole_number
from .oai_addresses import record_id, repository_name

_IDENTIFIER = "{*}header/{*}identifier"


class OaiSite(Site):
    by_default = False
    prefix: ClassVar[str]

    @abstractmethod
    def to_record(self, own_id: str, metadata: Element) -> Record:
        """Raises `ValueError` for metadata of another format."""

    def arguments(self, query: Query, cursor: str | None, set_name: str) -> dict[str, str | None]:
        if cursor:
            return {"verb": "ListRecords", "resumptionToken": cursor}
        since = query.since.isoformat() if query.since else None
        return {"verb": "ListRecords", "metadataPrefix": self.prefix, "set": set_name, "from": since}

    def parse(self, reply: Reply) -> Page:
        root, query = parse_xml(reply.body), reply.query or Query()
        if errors := root.findall("{*}error"):
            return _empty_or_failure(errors)
        if (listing := next(root.iterchildren("{*}ListRecords", "{*}GetRecord"), None)) is None:
            raise SourceError("the reply holds no records: it must answer OAI-PMH's ListRecords or GetRecord")
        repository = repository_name(text_at(root, "{*}request"), query.part)
        token = listing.find("{*}resumptionToken")
        total = None if token is None else whole_number(token.get("completeListSize"))
        page = Page(self._items(listing, repository), total, text_at(listing, "{*}resumptionToken") or None)
        return keeping(page, lambda record: _fits(record, query))

    def recognises(self, file: InputFile) -> bool:
        return root_name(file.head).rpartition(":")[2] == "OAI-PMH"

    def _items(self, listing: Element, repository: str) -> list[Record | BadRow | Deleted]:
        def read(record: Element) -> Record:
            return self.to_record(record_id(text_at(record, _IDENTIFIER), repository), record.find("{*}metadata"))

        records = listing.findall("{*}record")
        deleted = [Deleted(record_id(text_at(each, _IDENTIFIER), repository)) for each in filter(_is_deleted, records)]
        return [*parse_items((record for record in records if not _is_deleted(record)), read), *deleted]


def _empty_or_failure(errors: list[Element]) -> Page:
    codes = {error.get("code") for error in errors}
    if codes == {"noRecordsMatch"}:
        return Page([], 0)
    said = (text for error in errors for text in (error.get("code", ""), error.text or ""))
    raise (CursorExpired if "badResumptionToken" in codes else SourceError)(reported(*said))


def _is_deleted(record: Element) -> bool:
    return record.find("{*}header[@status='deleted']") is not None and bool(text_at(record, _IDENTIFIER))


def _fits(record: Record, query: Query) -> bool:
    if not is_in_period(record, query):
        return False
    places = (place for author in record.authors for place in author.affiliations)
    if query.institution.strip() and not any(holds_words(place, query.institution) for place in places):
        return False
    text = " ".join([record.title, *record.other_titles, record.abstract, *record.other_abstracts, *record.keywords])
    return holds_words(text, query.words) and names_author(record, query.author)
