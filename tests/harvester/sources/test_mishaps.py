"""Whatever befalls a harvest, it ends, and is either whole or says that it is not."""

import json
from dataclasses import replace
from types import SimpleNamespace

import httpx
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.harvester.sources.library import Library, Run, error, shelves

DATES = {id: f"20{10 + number // 3}-0{1 + number % 3}-01" for number, id in enumerate("abcdefghijkl")}
MISHAPS = ["", "", "", "empty", "short", "early end", "repeat", "quota", "cursor", "busy", "refused"]


def befall(mishap, answer):
    if mishap in ("quota", "cursor", "busy", "refused"):
        return error(mishap)
    if "error" in answer.body:
        return answer
    ids = answer.body["ids"]
    changes = {
        "empty": {"ids": []},
        "short": {"ids": ids[:1]},
        "early end": {"next": None},
        "repeat": {"ids": ids[:1] * len(ids)},
    }
    return replace(answer, body=answer.body | changes.get(mishap, {}))


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(MISHAPS), max_size=25), st.sampled_from([None, 4]))
def test_nothing_is_lost_silently(mishaps, depth):
    waiting, respond = iter(mishaps), shelves(depth=depth, dates=DATES, one="abcdefghi", two="hijkl")

    def answer(request):
        asked = SimpleNamespace(params=request.url.params)
        given = befall(next(waiting, ""), respond(asked))
        return httpx.Response(given.status, content=json.dumps(given.body))

    site, ids, resume = Library({"url": "http://site.invalid"}), "", {}
    site.max_depth = depth
    while True:
        run = Run(site, "one two", transport=httpx.MockTransport(answer), resume=resume)
        assert len(set(run.ids)) == len(run.ids)
        ids, resume = ids + run.ids, run.resume() if run.pages else resume
        if not run.outcome.is_quota_spent:
            break
    assert "plugin failed" not in run.outcome.failure
    assert set(ids) == set(DATES) or run.outcome.failure or run.outcome.warnings
