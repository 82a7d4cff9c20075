from base64 import b64encode

import pytest

from harvester.errors import InputError
from harvester_plugins.patents.epo import Epo
from tests.loopback import Answer, after

KEYS = {"key": "made-up-consumer-key", "secret": "made-up-consumer-secret"}
ROOT = '<ops:world-patent-data xmlns="http://www.epo.org/exchange" xmlns:ops="http://ops.epo.org">{}</ops:world-patent-data>'


def document(number, **inventors):
    people = "".join(
        f'<inventor data-format="{form}"><inventor-name><name>{name}</name></inventor-name></inventor>'
        for form, names in inventors.items()
        for name in names
    )
    return (
        f'<exchange-documents><exchange-document country="EP" doc-number="{number}" kind="A1"><bibliographic-data>'
        f"<parties><inventors>{people}</inventors></parties></bibliographic-data></exchange-document></exchange-documents>"
    )


class Office:
    """Each token serves two searches."""

    def __init__(self, total):
        self.total, self.tokens, self.uses = total, 0, 0

    def __call__(self, asked):
        if asked.path == "/3.2/auth/accesstoken":
            basic = "Basic " + b64encode(":".join(KEYS.values()).encode()).decode()
            if (asked.headers["authorization"], asked.body) != (basic, b"grant_type=client_credentials"):
                return Answer("<error><code>401</code><message>ClientId is Invalid</message></error>", 401)
            self.tokens, self.uses = self.tokens + 1, 0
            return Answer({"access_token": f"made-up-token-{self.tokens}", "expires_in": "1199"})
        self.uses += 1
        if self.uses > 2 or asked.headers["authorization"] != f"Bearer made-up-token-{self.tokens}":
            return Answer("<error><code>400</code><message>invalid_access_token</message></error>", 400)
        first, last = map(int, asked.params["Range"].split("-"))
        assert last - first < 100 and last <= 2000
        if first > self.total:
            return Answer('<fault xmlns="http://ops.epo.org"><code>SERVER.EntityNotFound</code></fault>', 404)
        hits = "".join(map(document, range(first, min(last, self.total) + 1)))
        return Answer(ROOT.format(f'<ops:biblio-search total-result-count="{self.total}">{hits}</ops:biblio-search>'))


def test_pages_across_expired_tokens(run):
    office = Office(450)
    done = run(Epo, KEYS, office, words="salt glaze", author="Ada Quillon", from_year=2020, to_year=2021)
    assert (len(set(done.ids)), done.outcome.failure, office.tokens) == (450, "", 3)
    assert done.params[1]["q"] == 'ta="salt" AND ta="glaze" AND in="Quillon Ada" AND pd>=20200101 AND pd<=20211231'


def test_no_hit_a_wrong_secret_and_a_spent_quota(run):
    assert run(Epo, KEYS, Office(0), words="kiln").outcome.failure == ""
    assert "ClientId is Invalid" in run(Epo, KEYS | {"secret": "wrong-secret"}, Office(1), words="kiln").outcome.failure
    refusal = Answer("<error/>", 403, {"X-Rejection-Reason": "RegisteredQuotaPerWeek"})
    assert run(Epo, KEYS, after([None, refusal], Office(1)), words="kiln").outcome.is_quota_spent


@pytest.mark.parametrize(
    ("inventors", "expected"),
    [
        ({"epodoc": ["QUILLON ADA\u2002[FI]", " BREKKE TOR"]}, ["QUILLON, ADA", "BREKKE, TOR"]),
        ({"original": ["QUILLON, ADA, ", "Quillon, Ada"]}, ["Quillon, Ada"]),
        ({"epodoc": ["OK SEO YUN [KR]"], "original": ["옥서윤"]}, ["옥서윤"]),
    ],
)
def test_each_inventor_comes_once(read, inventors, expected):
    [patent] = read(ROOT.format(document(1, **inventors)))
    assert [author.name for author in patent.authors] == expected


def test_recordings(recorded):
    [patent] = recorded("epo-ops/biblio.xml")
    assert [author.name for author in patent.authors] == ["Herrala, Sami", "Kylmänen, Jari", "Niemi, Jaakko"]
    assert (patent.date, patent.organizations, patent.keywords) == ("2011-12-28", ["9Solutions Oy"], ["H04W84/20"])
    _, applied, granted = recorded("epo-ops/biblio_multiple.xml")
    assert applied.identifiers["patent_application"] == granted.identifiers["patent_application"]
    with pytest.raises(InputError, match="numbers only"):
        recorded("epo-ops/search_numbers_only.xml")
