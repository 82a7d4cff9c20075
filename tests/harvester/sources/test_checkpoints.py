import pytest

from harvester.sources import Query
from harvester.sources.events import Outcome
from tests.harvester.sources.library import Library, Run, error, offsets, page, shelves
from tests.loopback import after, serve


def interrupted(server, query="main"):
    run = Run(Library({"url": server.url}), query)
    assert run.outcome.is_quota_spent
    server.requests.clear()
    return run


def test_a_harvest_goes_on_after_its_checkpoint():
    with serve(after([None, None, None, error("quota")], shelves(one="abc", two="defgh"))) as server:
        first = interrupted(server, "one two")
        second = Run(Library({"url": server.url}), "one two", resume=first.resume())
    assert (first.ids, second.ids, offsets(server)) == ("abcde", "fgh", [2, 4])
    assert second.outcome == Outcome("toy", 8, 8)


def test_the_limit_holds_across_runs():
    with serve(after([None, error("quota")], shelves(main="abcdef"))) as server:
        first = interrupted(server, Query("main", limit=3))
        assert Run(Library({"url": server.url}), Query("main", limit=3), resume=first.resume()).ids == "c"


@pytest.mark.parametrize("checkpoint", ["{", "[]", '{"fingerprint": "other", "part": 1}', "\udcff"])
def test_an_unusable_checkpoint_starts_over(checkpoint):
    with serve(shelves(main="abc")) as server:
        assert Run(Library({"url": server.url}), resume={"toy": checkpoint}).ids == "abc"


def test_the_checkpoint_of_another_query_or_a_finished_one_starts_over():
    with serve(shelves(main="abc", other="xyz")) as server:
        first = Run(Library({"url": server.url}))
        assert Run(Library({"url": server.url}), "other", resume=first.resume(0)).ids == "xyz"
        assert Run(Library({"url": server.url}), resume=first.resume()).ids == "abc"


@pytest.mark.parametrize("refusal", [error("cursor"), error("unknown offset", 400), page("", 0)])
def test_a_refused_cursor_starts_its_part_over(refusal):
    with serve(after([None, None, error("quota"), refusal], shelves(one="a", two="bcde"))) as server:
        first = interrupted(server, "one two")
        second = Run(Library({"url": server.url}), "one two", resume=first.resume())
    assert (second.ids, second.outcome) == ("bcde", Outcome("toy", 5, 5))


def test_what_the_site_gained_between_the_runs_is_found():
    shelf = list("abcd")
    with serve(after([None, error("quota")], shelves(main=shelf))) as server:
        first = interrupted(server)
        shelf[:0] = "xy"
        second = Run(Library({"url": server.url}), resume=first.resume())
    assert (second.ids, second.outcome) == ("abcdxy", Outcome("toy", 6, 6))


def test_a_resumed_harvest_remembers_the_part_that_failed():
    with serve(after([None, None, error("quota")], shelves(two="abc"))) as server:
        first = interrupted(server, "one two")
        second = Run(Library({"url": server.url}), "one two", resume=first.resume())
    assert (second.ids, second.outcome.failure) == ("c", "one: HTTP 404: no such shelf")


def test_a_last_part_that_always_fails_does_not_keep_the_others_from_running_again():
    with serve(shelves(one="ab")) as server:
        runs = [Run(Library({"url": server.url}), "one two")]
        for _ in range(2):
            runs.append(Run(Library({"url": server.url}), "one two", resume=runs[-1].resume()))
    assert [run.ids for run in runs] == ["ab", "", "ab"]


def test_a_cursor_that_holds_the_key_is_not_stored():
    with serve(after([page("ab", 4, "next?key=made-up-secret")], lambda _: error("quota"))) as server:
        run = Run(Library({"url": server.url, "key": "made-up-secret"}))
    assert "made-up-secret" not in run.pages[0].checkpoint
