from datetime import date

import pytest

from harvester.sources import Query, Request
from harvester.sources.events import Outcome
from tests.harvester.sources.library import Library, Run, error, shelves
from tests.loopback import Answer, after, serve


def test_parts_add_up_and_share_their_repeats():
    with serve(shelves(one="abc", two="cde")) as server:
        run = Run(Library({"url": server.url}), "one two")
    assert (run.ids, run.outcome) == ("abcde", Outcome("toy", 5, 6))
    assert [page.total for page in run.pages] == [3, 3, 6, 6]


def test_the_limit_holds_over_all_parts():
    with serve(shelves(one="abc", two="def", three="g")) as server:
        run = Run(Library({"url": server.url}), Query("one two three", limit=4))
    assert (run.ids, len(server.requests)) == ("abcd", 3)
    assert run.outcome == Outcome("toy", 4, 4, "", ("stopped at the limit after 4 of 6 hits",))


def test_a_query_of_no_parts_is_complete():
    class Bare(Library):
        def parts(self, query):
            return []

    assert Run(Bare()).outcome == Outcome("toy", 0, None)


def test_deletions_and_passed_over_hits_are_progress():
    with serve(shelves(size=1, main=["-x", "-y", "-z", "?", "?", "?", "?", "a"])) as server:
        run = Run(Library({"url": server.url}))
    assert [id for page in run.pages for id in page.deleted] == ["x", "y", "z"]
    assert (run.ids, run.outcome, len(server.requests)) == ("a", Outcome("toy", 1, 8), 8)


def test_records_of_another_kind_are_left_out():
    class Mixed(Library):
        kinds = ("paper", "report")

    with serve(shelves(main="abc")) as server:
        assert Run(Mixed({"url": server.url}), Query("main", kinds=("report",))).outcome == Outcome("toy", 0, 3)


def test_a_page_may_post_and_take_several_requests():
    class Posting(Library):
        def page(self, query, cursor, fetch):
            reply = fetch(Request(self.url, headers={"Content-Type": "text/plain"}, body="질의".encode()))
            assert (reply.cursor, reply.query) == (cursor, query)
            return super().page(query, cursor, fetch)

    with serve(lambda asked: Answer() if asked.body else shelves(main="abc")(asked)) as server:
        assert Run(Posting({"url": server.url})).ids == "abc"
    assert [(asked.method, asked.body.decode()) for asked in server.requests] == [("POST", "질의"), ("GET", "")] * 2


def test_one_part_s_failure_spares_the_others():
    with serve(shelves(last="ab")) as server:
        run = Run(Library({"url": server.url}), "w x y z last")
    assert run.ids == "ab"
    assert run.outcome.warnings == tuple(f"{name}: HTTP 404: no such shelf" for name in "wxyz")
    assert run.outcome.failure == "; ".join(run.outcome.warnings)


@pytest.mark.parametrize(
    ("answer", "requests"), [(error("key", 401), 1), (error("key", 403), 1), (error("quota"), 1), (error("key"), 3)]
)
def test_a_failure_of_key_or_quota_ends_all_parts(answer, requests):
    with serve(lambda _: answer) as server:
        run = Run(Library({"url": server.url, "key": "made-up-secret"}), "one two three four five")
    assert answer.body["error"] in run.outcome.failure
    assert len(server.requests) == requests


def test_a_403_after_the_key_has_worked_is_the_part_s_own():
    with serve(after([None, error("not granted", 403)], shelves(one="a", three="c"))) as server:
        run = Run(Library({"url": server.url, "key": "made-up-secret"}), "one two three")
    assert (run.ids, run.outcome.failure) == ("ac", "two: HTTP 403: not granted")


@pytest.mark.parametrize(
    ("abilities", "institution", "since"),
    [({"institution"}, "Made-up University", None), ({"ror", "since"}, "https://ror.org/0abcdef12", date(2024, 5, 6))],
)
def test_each_site_gets_the_query_that_it_can_use(abilities, institution, since):
    asked = []

    class Listening(Library):
        def parts(self, query):
            asked.append(query)
            return []

    Listening.abilities = abilities
    options = {"names": {"0abcdef12": "Made-up University"}, "since": {"toy": date(2024, 5, 6)}}
    Run(Listening(), Query(institution="https://ror.org/0abcdef12"), **options)
    assert asked == [Query(institution=institution, since=since)]
