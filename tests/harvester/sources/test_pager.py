import pytest

from harvester.sources.events import Outcome
from tests.harvester.sources.library import Library, Run, error, offsets, page, shelves
from tests.loopback import after, serve


@pytest.mark.parametrize(
    "mishaps",
    [
        [page("", 6)],
        [None, page("", 6, "4"), page("", 6, "4")],
        [None, page("", 0)],
        [None, page("c", 6, "4")],
        [None, page("c", 6)],
        [None, None, page("e", 6)],
    ],
)
def test_a_falsely_empty_or_short_page_is_asked_for_again(mishaps):
    with serve(after(mishaps, shelves(main="abcdef"))) as server:
        run = Run(Library({"url": server.url}))
    assert (run.ids, run.outcome) == ("abcdef", Outcome("toy", 6, 6))
    assert len(server.requests) == 3 + sum(map(bool, mishaps))


def test_an_empty_page_far_from_the_total_is_a_failure():
    with serve(after([page("ab", 900, "2")], lambda _: page("", 900))) as server:
        assert Run(Library({"url": server.url})).outcome.failure == "the site sends empty pages after 2 of 900 hits"


def test_a_result_that_shifts_is_read_once_more():
    with serve(after([None, page("bd", 6, "4")], shelves(main="abcdef"))) as server:
        run = Run(Library({"url": server.url}))
    assert (run.ids, run.outcome) == ("abdefc", Outcome("toy", 6, 6))
    assert offsets(server) == [0, 2, 4, 0, 2, 4]


def test_a_hit_that_a_withdrawal_pushed_onto_an_earlier_page_is_found():
    with serve(after([page("ab", 6, "2")], shelves(main="bcdef"))) as server:
        assert Run(Library({"url": server.url})).ids == "abdefc"


@pytest.mark.parametrize(("calls_per_month", "passes"), [(None, 2), (1000, 1)])
def test_a_total_that_paging_never_reaches_is_stated(calls_per_month, passes):
    def respond(asked):
        offset = int(asked.params["offset"])
        return page(
            map(str, range(offset, min(offset + 1000, 4645))), 4766, str(offset + 1000) if offset < 4000 else None
        )

    with serve(respond) as server:
        site = Library({"url": server.url})
        site.calls_per_month = calls_per_month
        outcome = Run(site).outcome
    assert outcome == Outcome("toy", 4645, 4766, "", ("the last page came after 4,645 of 4,766 hits",))
    assert offsets(server).count(0) == passes


def test_an_expired_cursor_starts_the_part_again():
    with serve(after([None, None, error("cursor", 422)], shelves(main="abcdef"))) as server:
        run = Run(Library({"url": server.url}))
    assert (run.ids, run.outcome, offsets(server)) == ("abcdef", Outcome("toy", 6, 6), [0, 2, 4, 0, 2, 4])


def test_cursors_that_always_expire_end_the_part():
    with serve(lambda asked: page("ab", 4, "2") if asked.params["offset"] == "0" else error("cursor")) as server:
        run = Run(Library({"url": server.url}))
    assert (run.ids, run.outcome.failure) == ("ab", "the paging was started 3 times, and broke off: cursor")
