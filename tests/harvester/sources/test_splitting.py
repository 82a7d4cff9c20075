import pytest

from harvester.sources import Query
from harvester.sources.events import Outcome
from tests.harvester.sources.library import Library, Run, shelves
from tests.loopback import serve

DATES = dict(
    zip(
        "abcdefghij",
        ["1850-05-05", "1999-01-01", "2019-12-31", *(f"2020-0{month}-15" for month in range(1, 7)), "2021-01-01"],
        strict=True,
    )
)


class Shallow(Library):
    max_depth = 4


def deep_run(query="main", abilities=("years", "days"), dates=DATES):
    with serve(shelves(depth=4, dates=dates, main="abcdefghij")) as server:
        site = Shallow({"url": server.url})
        site.abilities = {"words", *abilities}
        return Run(site, query), server


def test_a_deep_result_is_split_by_years_and_days():
    run, server = deep_run()
    assert (sorted(run.ids), run.outcome) == (list("abcdefghij"), Outcome("toy", 10, 10))
    assert {page.total for page in run.pages} == {10}
    assert len(server.requests) < 20


def test_a_split_stays_within_the_years_asked_for():
    run, _ = deep_run(Query("main", from_year=2020, to_year=2020))
    assert (sorted(run.ids), run.outcome) == (list("defghi"), Outcome("toy", 6, 6))


@pytest.mark.parametrize(("abilities", "got"), [((), 4), (("years",), 8)])
def test_what_cannot_be_reached_is_a_failure(abilities, got):
    run, _ = deep_run(abilities=abilities)
    failure = f"got {got} of 10 hits: the site gives at most 4 for one query, so narrow it"
    assert run.outcome == Outcome("toy", got, 10, failure)


def test_hits_without_a_date_are_reported_as_unreached():
    run, _ = deep_run(dates={id: day for id, day in DATES.items() if id != "a"})
    assert run.outcome.failure.startswith("got 9 of 10 hits")


def test_a_limit_within_the_depth_needs_no_split():
    run, server = deep_run(Query("main", limit=4))
    assert (run.ids, run.outcome.failure, len(server.requests)) == ("abcd", "", 2)


def test_a_limit_beyond_the_depth_is_met():
    run, _ = deep_run(Query("main", limit=7))
    assert run.outcome == Outcome("toy", 7, 7, "", ("stopped at the limit after 7 of 10 hits",))


def test_a_site_that_ignores_dates_is_not_asked_day_by_day():
    run, server = deep_run(dates=None)
    assert "cannot be split" in run.outcome.failure
    assert (run.outcome.got, run.outcome.expected) == (4, 10)
    assert len(server.requests) < 25


def test_a_split_harvest_resumes_from_any_page():
    with serve(shelves(depth=4, dates=DATES, main="abcdefghij")) as server:
        whole = Run(Shallow({"url": server.url}))
        for number in range(len(whole.pages) - 1):
            rest = Run(Shallow({"url": server.url}), resume=whole.resume(number))
            before = "".join(record.id for page in whole.pages[: number + 1] for record in page.records)
            assert (before + rest.ids, rest.outcome) == (whole.ids, whole.outcome)
