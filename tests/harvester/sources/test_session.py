import logging
from dataclasses import replace

import pytest

from harvester.sources import Request, SourceError, Token, parse_json
from harvester.sources.events import Outcome
from harvester.sources.ledger import Ledger
from tests.harvester.sources.library import Library, Run, error, page, shelves
from tests.loopback import Answer, after, serve


class Guarded(Library):
    seconds = 3600

    def sign_in(self, fetch):
        body = parse_json(fetch(Request(self.url + "/token", {"proof": "enciphered-key"})).body)
        if "error" in body:
            raise SourceError(body["error"])
        return Token(body["token"], self.seconds)


def with_tokens(respond):
    tokens = (f"made-up-token-{number}" for number in range(1, 99))
    return lambda asked: Answer({"token": next(tokens)}) if asked.path == "/token" else respond(asked)


def token_numbers(server):
    return [asked.params.get("token", "sign in").removeprefix("made-up-token-") for asked in server.requests]


def test_an_expired_token_is_renewed_each_time():
    mishaps = [error("token", 401), None, error("token")]
    with serve(with_tokens(after(mishaps, shelves(main="abcdef")))) as server:
        assert Run(Guarded({"url": server.url})).outcome == Outcome("toy", 6, 6)
    assert token_numbers(server) == ["sign in", "1", "sign in", "2", "2", "sign in", "3", "3"]


def test_a_token_is_renewed_before_it_runs_out():
    with serve(with_tokens(shelves(main="abc"))) as server:
        site = Guarded({"url": server.url})
        site.seconds = 0.0001
        assert Run(site).ids == "abc"
    assert token_numbers(server) == ["sign in", "1", "sign in", "2"]


def test_a_second_expiry_in_a_row_ends_the_harvest():
    with serve(with_tokens(lambda _: error("token", 401))) as server:
        run = Run(Guarded({"url": server.url}), "one two")
    assert (run.outcome.failure, len(server.requests)) == ("the site refuses a new token too: HTTP 401: token", 4)


def test_a_failed_sign_in_ends_the_harvest():
    with serve(lambda _: error("unknown client", 400)) as server:
        run = Run(Guarded({"url": server.url}), "one two")
    assert (run.outcome.failure, len(server.requests)) == ("cannot sign in: HTTP 400: unknown client", 1)


def test_no_token_reaches_a_record_message_or_log(caplog):
    caplog.set_level(logging.DEBUG)
    answers = [error("token"), page(["see made-up-token-1"], 2, "1"), error("refused made-up-token-2")]
    with serve(with_tokens(after(answers, shelves()))) as server:
        run = Run(Guarded({"url": server.url}))
    assert (run.ids, run.outcome.failure) == ("see REDACTED", "refused REDACTED")
    assert "token=REDACTED" in caplog.text
    assert "made-up-token" not in caplog.text
    assert "enciphered-key" not in caplog.text


@pytest.mark.parametrize(("count", "failure"), [(3, ""), (4, "HTTP 400: busy")])
def test_a_temporary_error_is_retried_a_few_times(count, failure):
    with serve(after([error("busy", 400)] * count, shelves(main="a"))) as server:
        assert Run(Library({"url": server.url})).outcome.failure == failure
    assert len(server.requests) == 4


@pytest.mark.parametrize(
    ("answer", "failure"),
    [
        (error("quota"), "quota"),
        (error("quota", 403), "HTTP 403: quota"),
        (error("busy", 429), "HTTP 429: busy"),
        (Answer("Rate exceeded.", 429), "HTTP 429"),
        (replace(page("", 0), status=429), "HTTP 429: too many requests"),
        (Answer("", 503, {"Retry-After": "3600"}), "HTTP 503: the site asks to wait 60 minutes"),
    ],
)
def test_a_spent_quota_stops_the_harvest(answer, failure):
    with serve(after([page("ab", 4, "2")], lambda _: answer)) as server:
        run = Run(Library({"url": server.url}))
    assert (run.ids, run.outcome.is_quota_spent) == ("ab", True)
    assert run.outcome.failure.startswith(failure)
    assert len(server.requests) <= 7


def test_retry_after_on_a_good_reply_is_ignored():
    with serve(lambda asked: replace(shelves(main="abc")(asked), headers={"Retry-After": "9999"})) as server:
        assert Run(Library({"url": server.url})).outcome == Outcome("toy", 3, 3)


def test_every_request_counts_against_the_month_across_runs():
    ledger = Ledger()
    with serve(after([Answer("", 503)], shelves(main="abcdefgh"))) as server:
        site = Library({"url": server.url})
        site.calls_per_month = 3
        runs = [Run(site, ledger=ledger), Run(site, ledger=ledger)]
    assert ([run.ids for run in runs], len(server.requests)) == (["abcd", ""], 3)
    assert all(run.outcome.is_quota_spent and "3 calls are spent" in run.outcome.failure for run in runs)
