"""KCI's OAI-PMH service: all its papers, with no key and no search."""

import re
from copy import deepcopy

from msgspec.structs import replace

from harvester.sources import Author, Element, InputFile, Query, Record, Request, Setting, text_at

from ..common.asking import endpoint, get
from ..common.values import distinct, filled
from ..korea.kci_records import to_record as article_record
from .dublin_core import dublin_core_record
from .oai_protocol import OaiSite

_OWN_MARKS = re.compile(r"""kci\.go\.kr/(?:kciportal/OAI/["']|oai/request\s*<)|identifier>\s*oai:kci\.go\.kr:""")
# A semicolon inside brackets belongs to an affiliation.
_BETWEEN_CREATORS = re.compile(r";(?![^(]{0,500}\))")


class KciOai(OaiSite):
    name = "kci-oai"
    description = "All of KCI through OAI-PMH, with no key"
    default_url = "https://open.kci.go.kr/oai/request"
    abilities = frozenset({"everything", "words", "author", "institution", "years", "since"})
    settings = (Setting("set", "ARTI for journal papers, the default, or ARTI_CONF for conference papers"),)
    prefix = "oai_kci"

    def request(self, query: Query, cursor: str | None) -> Request:
        """Against the protocol, later pages fall back to Dublin Core unless the format is named again."""
        arguments = self.arguments(query, cursor, self.values.get("set") or "ARTI")
        return get(endpoint(self.url, "/oai/request"), arguments | {"metadataPrefix": self.prefix})

    def to_record(self, own_id: str, metadata: Element) -> Record:
        if metadata is not None and metadata.find(".//{*}articleInfo") is not None:
            return _from_own_format(_without_namespaces(metadata))
        return _from_dublin_core(own_id, metadata)

    def recognises(self, file: InputFile) -> bool:
        return super().recognises(file) and bool(_OWN_MARKS.search(file.head))


def _without_namespaces(metadata: Element) -> Element:
    copy = deepcopy(metadata)
    for element in copy.iter("{*}*"):
        element.tag = element.tag.rpartition("}")[2]
    return copy


def _from_own_format(metadata: Element) -> Record:
    """The second list of authors has no English names or ORCIDs, but keeps name and affiliation apart."""
    record = article_record(metadata.find(".//articleInfo").getparent())
    listed = [
        Author(text_at(each, "name"), affiliations=distinct(text_at(each, "affiliation")))
        for each in metadata.iterfind(".//author-name/author")
    ]
    if len(listed) != len(record.authors):
        return replace(record, authors=max(record.authors, listed, key=len))
    for author, other in zip(record.authors, listed, strict=True):
        if author.name == other.name:
            author.affiliations = other.affiliations or author.affiliations
    return record


def _from_dublin_core(own_id: str, metadata: Element) -> Record:
    record = dublin_core_record(own_id, metadata)
    article = text_at(metadata, ".//{*}identifier[@type='artiId']")
    creators = (text.strip() for creator in record.authors for text in _BETWEEN_CREATORS.split(creator.name))
    authors = [_creator(text) for text in creators if text]
    return replace(record, id=article or own_id, kind="paper", identifiers=filled(kci=article), authors=authors)


def _creator(text: str) -> Author:
    """From `이름(소속)`."""
    name, _, affiliation = text.partition("(")
    return Author(name.strip(), affiliations=distinct(affiliation.removesuffix(")").strip()))
