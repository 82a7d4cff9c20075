"""Any OAI-PMH repository, in Dublin Core."""

from dataclasses import replace

from harvester.sources import Element, Query, Record, Request, Setting, SourceError

from ..common.asking import get
from .dublin_core import dublin_core_record
from .oai_addresses import addresses_in, base_and_set
from .oai_protocol import OaiSite


class Oai(OaiSite):
    name = "oai"
    description = "Any OAI-PMH repository; give its address with --url"
    kinds = ("paper", "report", "patent")
    default_url = ""
    abilities = frozenset({"everything", "urls", "words", "author", "years", "since"})
    settings = (Setting("set", "the part of the repository to harvest, as its ListSets names it"),)
    prefix = "oai_dc"

    def parts(self, query: Query) -> list[Query]:
        """With its address in `urls`, one repository's failure never ends the harvest of the others."""
        if not (addresses := query.urls or addresses_in(self.url)):
            raise SourceError("name a repository with --url or HARVESTER_OAI_URL")
        return [replace(query, urls=(address,), part=address) for address in dict.fromkeys(addresses)]

    def request(self, query: Query, cursor: str | None) -> Request:
        base, own_set = base_and_set(query.part or self.url)
        return get(base, self.arguments(query, cursor, own_set or self.values.get("set", "")))

    def to_record(self, own_id: str, metadata: Element) -> Record:
        return dublin_core_record(own_id, metadata)
