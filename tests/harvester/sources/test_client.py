import gzip
import logging
import threading
import traceback
from urllib.parse import quote, quote_plus

import httpx
import pytest

from harvester.errors import SourceError, UsageError
from harvester.sources import Query, bodies, client
from harvester.sources.harvesting import harvest_pages
from tests.harvester.sources.toy_site import Toy, harvest, pages
from tests.loopback import Answer, after, serve

KEY = "s3cr3t+key/with=signs"
PAGE = {"items": [{"id": "z"}]}


@pytest.mark.parametrize(
    "mishap",
    [
        Answer("slow down", 429),
        Answer("slow down", 429, {"Retry-After": "soon"}),
        Answer("<html>busy</html>", 503),
        Answer(drop="before"),
        Answer(PAGE, drop="midway"),
        Answer(PAGE, drop="unnoticed"),
    ],
)
def test_a_passing_mishap_loses_nothing(mishap):
    with serve(after([None, mishap], pages("ab", "cd"))) as server:
        records, outcome = harvest(Toy({"url": server.url}))
    assert [record.id for record in records] == list("abcd")
    assert not outcome.failure


def test_retry_after_is_obeyed():
    with serve(after([Answer("", 429, {"Retry-After": "1"})], pages("a"))) as server:
        harvest(Toy({"url": server.url}))
    assert server.requests[1].time - server.requests[0].time >= 1


def test_a_site_s_own_rest_after_a_429_is_kept():
    with serve(after([Answer("", 429)], pages("a"))) as server:
        site = Toy({"url": server.url})
        site.rest_after_429 = 0.7
        harvest(site)
    assert server.requests[1].time - server.requests[0].time >= 0.7


def test_a_long_retry_after_stops_the_source():
    with serve(after([None, Answer("", 429, {"Retry-After": "54000"})], pages("ab", "c", total=3))) as server:
        _, outcome = harvest(Toy({"url": server.url}))
    assert (outcome.got, outcome.expected, len(server.requests)) == (2, 3, 2)
    assert "wait 15 hours" in outcome.failure


@pytest.mark.parametrize(
    ("answer", "cause"), [(Answer("", 503), "HTTP 503"), (Answer(drop="before"), "no usable reply")]
)
def test_retries_end(answer, cause):
    with serve(lambda _: answer) as server:
        _, outcome = harvest(Toy({"url": server.url}))
    assert cause in outcome.failure
    assert len(server.requests) == 6


def test_a_silent_server_times_out(monkeypatch):
    monkeypatch.setattr(client, "TIMEOUT", httpx.Timeout(5, read=0.02))
    release = threading.Event()
    with serve(lambda _: release.wait(5) and Answer()) as server:
        _, outcome = harvest(Toy({"url": server.url}))
        release.set()
    assert "ReadTimeout" in outcome.failure


@pytest.mark.parametrize(
    "answer", [Answer(b" " * 2**21), Answer(gzip.compress(b" " * 2**21), headers={"Content-Encoding": "gzip"})]
)
def test_an_oversize_reply_is_refused(monkeypatch, answer):
    monkeypatch.setattr(bodies, "MAX_DOCUMENT_BYTES", 2**20)
    with serve(lambda _: answer) as server:
        _, outcome = harvest(Toy({"url": server.url}))
    assert outcome.failure == "the reply is larger than the limit of 1 MB"


def test_sites_on_one_host_share_its_pace():
    with serve(pages("a", "b", "c")) as server:
        sites = [Toy({"url": server.url}), Toy({"url": server.url})]
        for site in sites:
            site.requests_per_second = 10
        list(harvest_pages(sites, Query("graph")))

    assert server.requests[-1].time - server.requests[0].time > 0.35
    assert server.requests[0].headers["user-agent"].startswith("author-harvester/")


def test_the_proxy_variable_is_used(monkeypatch):
    with serve(pages("x")) as site, serve(pages("a")) as proxy:
        monkeypatch.setenv("HTTP_PROXY", proxy.url)
        records, _ = harvest(Toy({"url": site.url}))
    assert records[0].id == "a"
    assert proxy.requests[0].target.startswith(site.url)


def test_a_missing_certificate_file_is_a_usage_error(monkeypatch, tmp_path):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "none.pem"))
    with pytest.raises(UsageError, match="certificate"):
        harvest(Toy())


def test_an_address_without_a_scheme_names_the_setting():
    assert "HARVESTER_TOY_URL" in harvest(Toy({"url": "nowhere"}))[1].failure


@pytest.mark.parametrize("key", ["", KEY])
def test_another_host_is_followed_only_without_a_key(key):
    with (
        serve(pages("a")) as other,
        serve(lambda asked: Answer("", 302, {"Location": other.url + asked.target})) as server,
    ):
        _, outcome = harvest(Toy({"url": server.url, "key": key}))
    assert len(other.requests) == outcome.got == (0 if key else 1)
    assert ("HARVESTER_TOY_URL" in outcome.failure) == bool(key)


def test_a_redirect_loop_ends():
    with serve(lambda asked: Answer("", 302, {"Location": asked.target})) as server:
        assert "redirects more than" in harvest(Toy({"url": server.url}))[1].failure


def test_an_echoed_key_reaches_no_record_message_or_log(caplog):
    caplog.set_level(logging.DEBUG)
    echo = f"{KEY} {quote(KEY)} {quote_plus(KEY)} {quote_plus(quote_plus(KEY))}"
    answers = [
        Answer("", 301, {"Location": f"/moved?key={quote_plus(KEY)}"}),
        Answer({"items": [{"id": "a", "title": echo}], "next": "1"}, headers={"X-Echo": KEY}),
        Answer({"error": f"bad key {echo} {'.' * 240} {KEY}"}, 401),
    ]
    with serve(after(answers, pages())) as server:
        records, outcome = harvest(Toy({"url": server.url, "key": KEY}))
    assert records[0].title == " ".join(["REDACTED"] * 4)
    assert outcome.failure.startswith("HTTP 401: bad key REDACTED")
    assert "HTTP Request" in caplog.text
    assert "s3cr" not in caplog.text + outcome.failure


@pytest.mark.parametrize("key", ["k", "test", "id"])
def test_a_short_key_corrupts_nothing(key):
    title = "A test of k nearest id keys"
    with serve(lambda _: Answer({"items": [{"id": key, "title": f"{title} ?key={key}"}]})) as server:
        records, _ = harvest(Toy({"url": server.url, "key": key}))
    assert (records[0].id, records[0].title) == (key, f"{title} ?key=REDACTED")


def test_a_transport_error_carries_no_key():
    def refuse(request):
        raise httpx.ConnectError(f"refused {request.url}")

    site = Toy({"url": "http://example.org", "key": KEY})
    with pytest.raises(SourceError, match="refused") as raised:
        client.Client(threading.Event(), httpx.MockTransport(refuse)).fetch(site, site.request(Query(), None))
    assert raised.value.__context__ is None
    assert "s3cr" not in "".join(traceback.format_exception(raised.value))
