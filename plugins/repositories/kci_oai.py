"""KCI's OAI-PMH service: all its papers, with no key and no search."""

from copy import deepcopy
from dataclasses import replace

from msgspec import structs

from harvester.sources import Author, Element, InputFile, Query, Record, Request, Setting, text_at

from ..common.values import distinct
from ..korea.kci_records import to_record
from .oai import Oai

_NAMESPACE = "http://www.kci.go.kr/kciportal/OAI/"


class KciOai(Oai):
    name = "kci-oai"
    description = "All of KCI through OAI-PMH, with no key"
    kinds = ("paper",)
    default_url = "https://open.kci.go.kr/oai/request"
    abilities = Oai.abilities - {"urls"}
    settings = (Setting("set", "ARTI for journal papers, the default, or ARTI_CONF for conference papers"),)
    prefix = "oai_kci"

    def parts(self, query: Query) -> list[Query]:
        return [query]

    def request(self, query: Query, cursor: str | None) -> Request:
        """Against the protocol, later pages fall back to Dublin Core unless the format is named again."""
        request = super().request(query, cursor)
        return replace(
            request, params={"metadataPrefix": self.prefix, **({} if cursor else {"set": "ARTI"}), **request.params}
        )

    def to_record(self, record: Element) -> Record:
        metadata = deepcopy(record.find("{*}metadata"))
        for element in metadata.iter("{*}*"):
            element.tag = element.tag.rpartition("}")[2]
        if (article := metadata.find(".//articleInfo")) is None:
            raise ValueError("its metadata is not oai_kci")
        found = to_record(article.getparent())
        listed = metadata.findall(".//author-name/author")
        authors = [
            Author(text_at(each, "name"), affiliations=distinct(text_at(each, "affiliation"))) for each in listed
        ]
        return structs.replace(found, authors=found.authors if len(found.authors) >= len(authors) else authors)

    def recognises(self, file: InputFile) -> bool:
        return super().recognises(file) and _NAMESPACE in file.head and "articleInfo" in file.head
