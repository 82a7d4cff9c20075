import re
from datetime import date, timedelta

import pytest

from harvester.sources import Author, Query
from harvester_plugins.papers import Arxiv
from tests.loopback import Answer, after


def feed(entries, total):
    names = 'xmlns="http://www.w3.org/2005/Atom" xmlns:o="http://a9.com/-/spec/opensearch/1.1/"'
    return f"<feed {names}><o:totalResults>{total}</o:totalResults>{''.join(entries)}</feed>"


def arxiv(count, a_day=1):
    """Newest first, from the last day of 2021 back."""
    days = [date(2021, 12, 31) - timedelta(n // a_day) for n in range(count)]

    def respond(asked):
        start, size = int(asked.params["start"]), int(asked.params["max_results"])
        if asked.path != "/api/query" or size > 2000 or start + size > 30_000:
            error = "<entry><id>https://arxiv.org/api/errors#depth</id><summary>too deep</summary></entry>"
            return Answer(feed([error], 1), 400)
        span = re.search(r"submittedDate:\[(\d{8})0000 TO (\d{8})2359\]", asked.params["search_query"])
        first, last = map(date.fromisoformat, span.groups()) if span else (date.min, date.max)
        hits = [n for n, day in enumerate(days) if first <= day <= last]
        entry = "<entry><id>http://arxiv.org/abs/2101.{:05}v1</id><updated>{}T01:00:00Z</updated></entry>"
        return Answer(feed([entry.format(n, days[n]) for n in hits[start : start + size]], len(hits)))

    return respond


def test_an_entry_is_read_whole(read, sample):
    (record,) = read(sample("arxiv.xml"))
    assert (record.key, record.identifiers) == (("arxiv", "solv-int/9901001"), {"arxiv": "solv-int/9901001"})
    assert (record.title, record.abstract, record.keywords) == ("Solitons on Graphs", "They move slowly.", ["nlin.SI"])
    assert (record.year, record.date, record.doi) == (1999, "1999-01-04", "10.5555/solitons")
    assert record.authors == [Author("Seoyun Ok", affiliations=["KAIST", "Unseen College"]), Author("Zoé Quill")]


def test_every_word_is_required_and_stays_a_word():
    query = Query("graph OR ti:k-trees", author="Ok, Seoyun", days=(date(2021, 3, 4), date(2021, 3, 9)))
    assert Arxiv().request(query, None).params["search_query"] == (
        'all:graph AND all:ti AND all:"k-trees" AND au:"Seoyun Ok" AND submittedDate:[202103040000 TO 202103092359]'
    )


@pytest.mark.parametrize("stated", [1100, 0])
@pytest.mark.parametrize("since", [None, date(2000, 1, 1)])
def test_a_false_empty_page_is_asked_for_again(run, stated, since):
    done = run(Arxiv, {}, after([None, Answer(feed([], stated))], arxiv(1100)), words="graph", since=since)
    assert (len(done.ids), done.outcome.failure, done.outcome.warnings) == (1100, "", ())
    assert [params["start"] for params in done.params] == ["0", "500", "500", "1000"]


def test_a_result_beyond_the_depth_is_split_by_date(run, monkeypatch):
    monkeypatch.setattr(Arxiv, "max_depth", 600)
    done = run(Arxiv, {}, arxiv(1000, a_day=5), words="graph", from_year=2021, to_year=2021)
    assert (len(set(done.ids)), done.outcome.failure, done.outcome.warnings) == (1000, "", ())
    assert max(int(params["start"]) for params in done.params) < 600


def test_no_page_reaches_past_the_depth():
    assert Arxiv().request(Query("graph"), "29900").params["max_results"] == 100


def test_since_stops_a_week_before_that_day(run):
    done = run(Arxiv, {}, arxiv(2000), words="graph", since=date(2021, 12, 30))
    assert (len(done.ids), done.outcome.failure, done.outcome.warnings) == (9, "", ())
    assert [(params["sortBy"], params["sortOrder"]) for params in done.params] == [("lastUpdatedDate", "descending")]


@pytest.mark.parametrize("status", [200, 429])
def test_a_lasting_refusal_is_a_spent_quota(run, status):
    done = run(Arxiv, {}, lambda _: Answer("Rate exceeded.", status), words="graph")
    assert done.outcome.is_quota_spent and "Rate exceeded." in done.outcome.failure
