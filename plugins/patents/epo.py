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
    TemporaryError,
    Token,
    TokenExpired,
    parse_items,
    parse_json,
    parse_xml,
    root_name,
    texts_at,
)

from ..common.asking import endpoint
from ..common.pages import page_of, position
from ..common.replies import reported
from ..common.terms import keywords, phrase
from ..common.values import whole_number
from .epo_records import to_record
from .inventors import hits_per_page, name_words, with_wanted_initial

_DEPTH = 2000
_KEY_HELP = "from an app registered at developers.epo.org"
_OWN_ERROR = re.compile(r"ops\.epo\.org|invalid_access_token|<code>(?:CLIENT|SERVER)\.")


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
    _refuses_two_bounds = False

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
        last = max(min(first + hits_per_page(query, 100) - 1, _DEPTH), first)
        params = {"q": self._expression(query), "Range": f"{first}-{last}"}
        headers = {"Authorization": f"Bearer {self.token}", "Accept": "application/xml"}
        return Request(self._address("/rest-services/published-data/search/biblio"), params, headers)

    def parse(self, reply: Reply) -> Page:
        if allowed := re.search(r"search=\w+:(\d{1,6})", reply.headers.get("x-throttling-control", "")):
            self.requests_per_second = max(int(allowed[1]), 1) / 60
        if "quota" in (reason := reply.headers.get("x-rejection-reason", "")).lower():
            raise QuotaSpent(reported(reason))
        root = parse_xml(reply.body)
        if not root.tag.endswith("world-patent-data"):
            return self._empty_or_failure(_said(root))
        return with_wanted_initial(_page(reply, root), reply.query)

    def recognises(self, file: InputFile) -> bool:
        root = root_name(file.head).rpartition(":")[2]
        return root == "world-patent-data" or (root in ("fault", "error") and bool(_OWN_ERROR.search(file.head)))

    def _address(self, path: str) -> str:
        return endpoint(self.url.partition("/rest-services")[0], f"/3.2{path}")

    def _expression(self, query: Query) -> str:
        terms = [f'ta="{word}"' for word in keywords(query.words)]
        if inventor := " ".join(name_words(query.author)):
            terms.append(f'in="{inventor}"')
        if applicant := phrase(query.institution):
            terms.append(f'pa="{applicant}"')
        if query.period:
            first, last = (day.isoformat().replace("-", "") for day in query.period)
            terms.append(f'pd within "{first},{last}"' if self._refuses_two_bounds else f"pd>={first} AND pd<={last}")
        return " AND ".join(terms)

    def _empty_or_failure(self, said: list[str]) -> Page:
        if "SERVER.EntityNotFound" in said:
            return Page([], 0)
        if "CLIENT.FuzzyDateRanges" in said and not self._refuses_two_bounds:
            self._refuses_two_bounds = True
            raise TemporaryError(reported(*said))
        is_about_token = any("access_token" in text.lower().replace(" ", "_") for text in said)
        raise (TokenExpired if is_about_token else SourceError)(reported(*said))


def _page(reply: Reply, root: Element) -> Page:
    documents, search = root.findall(".//{*}exchange-document"), root.find("{*}biblio-search")
    if not documents and root.find(".//{*}publication-reference") is not None:
        raise SourceError("the reply lists numbers only: save the reply of /published-data/search/biblio")
    if search is None:
        if not documents:
            raise SourceError("the reply holds no bibliographic data")
        return Page(parse_items(documents, to_record))
    # The cursor counts hits, and one hit may hold two documents of one number: the application and the grant.
    hits = {(document.getparent(), document.get("country"), document.get("doc-number")) for document in documents}
    paging = page_of(reply, [], whole_number(search.get("total-result-count")), passed_over=len(hits))
    return Page(parse_items(documents, to_record), paging.total, paging.next_cursor)


def _said(root: Element) -> list[str]:
    return [text for name in ("code", "message", "description") for text in texts_at(root, f"{{*}}{name}")]
