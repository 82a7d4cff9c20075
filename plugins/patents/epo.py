"""The EPO's Open Patent Services: the publications of about a hundred offices."""

import re
from base64 import b64encode

from harvester.sources import (
    Element,
    Fetch,
    InputFile,
    Page,
    Query,
    QuotaSpent,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    Token,
    TokenExpired,
    parse_items,
    parse_json,
    parse_xml,
    text_at,
    texts_at,
)
from harvester.sources.xml_stream import root_name

from ..common.asking import endpoint, page_size
from ..common.pages import page_of, position
from ..common.replies import reported
from ..common.terms import family_and_given, keywords, phrase
from ..common.values import whole_number
from .epo_records import to_record

_DEPTH = 2000
_KEY_HELP = "from an app registered at developers.epo.org"


class Epo(Site):
    name = "epo"
    description = "Patents worldwide (EPO Open Patent Services)"
    kinds = ("patent",)
    default_url = "https://ops.epo.org/3.2"
    abilities = frozenset({"words", "author", "institution", "years", "days"})
    settings = (
        Setting("key", f"the consumer key {_KEY_HELP}", required=True, secret=True),
        Setting("secret", f"the consumer secret {_KEY_HELP}", required=True, secret=True),
    )
    requests_per_second = 0.25
    max_depth = _DEPTH

    def sign_in(self, fetch: Fetch) -> Token:
        basic = b64encode(f"{self.values['key']}:{self.values['secret']}".encode()).decode()
        headers = {"Authorization": f"Basic {basic}", "Content-Type": "application/x-www-form-urlencoded"}
        reply = fetch(Request(self._address("/auth/accesstoken"), {}, headers, b"grant_type=client_credentials"))
        if reply.body.lstrip().startswith(b"<"):
            raise SourceError(reported(*_said(parse_xml(reply.body))).replace(basic, "REDACTED"))
        body = parse_json(reply.body)
        if not (isinstance(body, dict) and isinstance(body.get("access_token"), str) and body["access_token"]):
            raise SourceError("the reply to signing in holds no token")
        return Token(body["access_token"], whole_number(body.get("expires_in")) or 1200)

    def request(self, query: Query, cursor: str | None) -> Request:
        first = position(cursor).hits_before + 1
        last = max(min(first + page_size(query, 100) - 1, _DEPTH), first)
        params = {"q": _expression(query), "Range": f"{first}-{last}"}
        headers = {"Authorization": f"Bearer {self.token}", "Accept": "application/xml"}
        return Request(self._address("/rest-services/published-data/search/biblio"), params, headers)

    def parse(self, reply: Reply) -> Page:
        headers = {name.lower(): value for name, value in reply.headers.items()}
        if allowed := re.search(r"search=\w+:(\d+)", headers.get("x-throttling-control", "")):
            self.requests_per_second = max(int(allowed[1]), 1) / 60
        if "quota" in (reason := headers.get("x-rejection-reason", "")).lower():
            raise QuotaSpent(reported(reason))
        root = parse_xml(reply.body)
        if not root.tag.endswith("world-patent-data"):
            return _fault(root)
        documents = root.findall(".//{*}exchange-document")
        search = root.find("{*}biblio-search")
        if not documents and root.find(".//{*}publication-reference") is not None:
            raise SourceError("the reply lists numbers only: save the reply of /published-data/search/biblio")
        total = len(documents) if search is None else whole_number(search.get("total-result-count"))
        return page_of(reply, parse_items(documents, to_record), total)

    def recognises(self, file: InputFile) -> bool:
        root = root_name(file.head).rpartition(":")[2]
        return root == "world-patent-data" or (root == "fault" and "ops.epo.org" in file.head)

    def _address(self, path: str) -> str:
        return endpoint(self.url.rstrip("/").removesuffix("/rest-services"), f"/3.2{path}")


def _expression(query: Query) -> str:
    terms = [f'ta="{word}"' for word in keywords(query.words)]
    if query.author:
        terms.append(f'in="{" ".join(family_and_given(query.author)).strip()}"')
    if query.institution:
        terms.append(f'pa="{phrase(query.institution)}"')
    if query.period:
        first, last = (day.isoformat().replace("-", "") for day in query.period)
        terms += [f"pd>={first}", f"pd<={last}"]
    return " AND ".join(terms)


def _fault(root: Element) -> Page:
    if text_at(root, "{*}code") == "SERVER.EntityNotFound":
        return Page([], 0)
    if any("access_token" in text.lower().replace(" ", "_") for text in _said(root)):
        raise TokenExpired(reported(*_said(root)))
    raise SourceError(reported(*_said(root)))


def _said(root: Element) -> list[str]:
    return [text for name in ("code", "message", "description") for text in texts_at(root, f"{{*}}{name}")]
