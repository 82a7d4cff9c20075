"""Article pages, by their meta tags."""

import re
from collections.abc import Iterator
from dataclasses import replace

from harvester.sources import InputFile, Page, Query, Record, Reply, Request, Site, SourceError

from .meta_tags import MetaTags
from .page_records import to_record

_HTML = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+<(?:!doctype\s+html|html|head|meta|title|script|link)[\s>]",
    re.IGNORECASE | re.DOTALL,
)


class ArticlePage(Site):
    name = "page"
    description = "Article pages, by their meta tags; give each with --url"
    kinds = ("paper", "report", "patent")
    default_url = ""
    abilities = frozenset({"urls"})
    obeys_robots = True
    generic = True

    def parts(self, query: Query) -> list[Query]:
        return [replace(query, urls=(url,)) for url in dict.fromkeys(url.partition("#")[0] for url in query.urls)]

    def request(self, query: Query, cursor: str | None) -> Request:
        return Request(query.urls[0], headers={"Accept": "text/html"})

    def parse(self, reply: Reply) -> Page:
        if reply.status >= 300:
            raise SourceError("the site refuses the page" if reply.status in (401, 403) else "the page was not given")
        url = reply.query.urls[0] if reply.query and reply.query.urls else ""
        return Page([to_record(MetaTags(reply.body, reply.headers.get("content-type", "")), url)], 1)

    def read(self, file: InputFile) -> Iterator[Record]:
        yield to_record(MetaTags(file.read_bytes()))

    def recognises(self, file: InputFile) -> bool:
        """Also a page without the wanted tags, so that reading can say what it lacks."""
        return bool(_HTML.match(file.head)) and any("<meta" in line.lower() for _, line in file.lines())
