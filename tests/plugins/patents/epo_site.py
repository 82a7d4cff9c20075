"""A stand-in for the EPO, with made-up patents and keys."""

import re
from base64 import b64encode

from tests.loopback import Answer

KEYS = {"key": "made-up-consumer-key", "secret": "made-up-consumer-secret"}
STALE_TOKEN = "<error><code>400</code><message>invalid_access_token</message></error>"


def reply(content):
    namespaces = 'xmlns="http://www.epo.org/exchange" xmlns:ops="http://ops.epo.org"'
    return f"<ops:world-patent-data {namespaces}>{content}</ops:world-patent-data>"


def fault(code, message=""):
    return f'<fault xmlns="http://ops.epo.org"><code>{code}</code><message>{message}</message></fault>'


def parties(party, **names_by_format):
    people = "".join(
        f'<{party} data-format="{form}"><{party}-name><name>{name}</name></{party}-name></{party}>'
        for form, names in names_by_format.items()
        for name in names
    )
    return f"<parties><{party}s>{people}</{party}s></parties>"


def hit(number, data="", kinds=("A1",)):
    documents = "".join(
        f'<exchange-document country="EP" doc-number="{number}" kind="{kind}">'
        f"<bibliographic-data>{data}</bibliographic-data></exchange-document>"
        for kind in kinds
    )
    return f"<exchange-documents>{documents}</exchange-documents>"


class Office:
    """Holds a patent for each of the days. Each token serves two searches."""

    def __init__(self, days, make_hit=hit, refuses_two_bounds=False):
        self.days, self.make_hit, self.refuses_two_bounds = days, make_hit, refuses_two_bounds
        self.tokens = self.uses = 0

    def __call__(self, asked):
        if (asked.method, asked.path) == ("POST", "/3.2/auth/accesstoken"):
            return self.sign_in(asked)
        assert asked.path == "/3.2/rest-services/published-data/search/biblio"
        self.uses += 1
        if self.uses > 2 or asked.headers["authorization"] != f"Bearer made-up-token-{self.tokens}":
            return Answer(STALE_TOKEN, 400)
        return self.search(asked.params["q"], *map(int, asked.params["Range"].split("-")))

    def sign_in(self, asked):
        basic = "Basic " + b64encode(":".join(KEYS.values()).encode()).decode()
        if (asked.headers["authorization"], asked.body) != (basic, b"grant_type=client_credentials"):
            return Answer("<error><code>401</code><message>ClientId is Invalid</message></error>", 401)
        self.tokens, self.uses = self.tokens + 1, 0
        return Answer({"access_token": f"made-up-token-{self.tokens}", "expires_in": "1199"})

    def search(self, expression, first, last):
        if not (1 <= first <= last <= min(first + 99, 2000)):
            return Answer(fault("CLIENT.InvalidQuery", "bad range"), 400)
        if self.refuses_two_bounds and "pd>=" in expression:
            return Answer(fault("CLIENT.FuzzyDateRanges"), 413)
        start, end = re.findall(r"\d{8}", expression) or ("0", "9")
        numbers = [number for number, day in enumerate(self.days) if start <= day <= end]
        if not (hits := "".join(map(self.make_hit, numbers[first - 1 : last]))):
            return Answer(fault("SERVER.EntityNotFound", "No results found"), 404)
        total = min(len(numbers), 10_000)
        return Answer(reply(f'<ops:biblio-search total-result-count="{total}">{hits}</ops:biblio-search>'))
