import threading
import time

import pytest

from harvester.sources import Query, Setting
from harvester.sources.events import Outcome
from harvester.sources.harvesting import harvest_pages
from tests.harvester.sources.toy_site import Toy, harvest, pages
from tests.loopback import Answer, serve


def harvest_threads():
    return [thread for thread in threading.enumerate() if thread.name.startswith("harvest-")]


def test_records_that_shift_between_pages_come_once():
    with serve(pages("abc", "cd", "cd", "e", total=5)) as server:
        records, outcome = harvest(Toy({"url": server.url}))
    assert [record.key for record in records] == [("toy", letter) for letter in "abcde"]
    assert outcome == Outcome("toy", 5, 5)


def test_the_limit_is_exact_and_complete():
    with serve(pages("ab", "bcd", "e", total=5)) as server:
        records, outcome = harvest(Toy({"url": server.url}), words="graph", limit=3)
    assert (len(records), len(server.requests)) == (3, 2)
    assert outcome == Outcome("toy", 3, 3, "", ("stopped at the limit after 3 of 5 hits",))


def test_an_early_last_page_is_complete_with_a_warning():
    with serve(pages("ab", total=5)) as server:
        _, outcome = harvest(Toy({"url": server.url}))
    assert outcome == Outcome("toy", 2, 5, "", ("the last page came after 2 of 5 hits",))


@pytest.mark.parametrize(("total", "is_cut_short"), [(2, False), (9, True), (None, True)])
def test_a_site_that_repeats_forever_ends(total, is_cut_short):
    with serve(lambda _: Answer({"items": [{"id": "a"}, {}], "total": total, "next": "1"})) as server:
        *fetched, outcome = harvest_pages([Toy({"url": server.url})], Query("graph"))
    assert outcome.got == 1
    assert ("repeats itself" in outcome.failure) == is_cut_short
    assert [(row.where, row.cause) for page in fetched for row in page.bad_rows] == [("item 2", "'id' is missing")]


def test_a_broken_plugin_leaves_the_others_running():
    class Broken(Toy):
        name = "broken"

        def parse(self, reply):
            return 1 / 0

    with serve(pages("a", "b", "c")) as server:
        events = list(harvest_pages([Broken({"url": server.url}), Toy({"url": server.url})], Query("graph")))
    assert sorted((event for event in events if isinstance(event, Outcome)), key=lambda event: event.source) == [
        Outcome("broken", 0, None, "the broken plugin failed (ZeroDivisionError: division by zero)"),
        Outcome("toy", 3, None),
    ]


def test_sites_run_at_the_same_time():
    both_asked = threading.Barrier(2, timeout=5)

    def respond(asked):
        both_asked.wait()
        return pages("a")(asked)

    with serve(respond) as server:
        events = list(harvest_pages([Toy({"url": server.url}), Toy({"url": server.url})], Query("graph")))
    assert events.count(Outcome("toy", 1, None)) == 2


def test_a_site_that_is_not_ready_says_all_that_it_lacks():
    class Locked(Toy):
        settings = (Setting("key", "ask the keeper", required=True),)

    _, outcome = harvest(Locked({"key": " "}), author="Ok", to_year=2020)
    assert outcome.failure == "set HARVESTER_TOY_KEY (ask the keeper); cannot search by author or years"


@pytest.mark.parametrize("state", ["full queue", "backing off", "silent server"])
def test_closing_stops_the_threads(state):
    release = threading.Event()

    def respond(asked):
        number = int(asked.params["page"])
        if number and state == "backing off":
            return Answer("", 429, {"Retry-After": "100"})
        if number and state == "silent server":
            release.wait(20)
        return Answer({"items": [{"id": str(number)}], "next": str(number + 1)})

    with serve(respond) as server:
        events = harvest_pages([Toy({"url": server.url})], Query("graph"))
        next(events)
        time.sleep(0.2)
        events.close()
        assert harvest_threads() == []
        assert len(server.requests) <= 6
        release.set()
