from harvester.sources import Author, Query, Request, SourceError, parse_json
from harvester.sources.events import Outcome
from harvester.sources.ledger import Ledger
from tests.harvester.sources.library import Library, Run, error, shelves
from tests.loopback import Answer, serve


class Detailed(Library):
    def detail_request(self, record):
        return None if record.id == "w" else Request(f"{self.url}/detail", {"id": record.id})

    def with_detail(self, record, reply):
        body = parse_json(reply.body)
        if "error" in body:
            raise SourceError(body["error"])
        record.authors = [Author(body["name"])]
        return record


def with_details(respond, broken=""):
    def answer(asked):
        if asked.path != "/detail":
            return respond(asked)
        id = asked.params["id"]
        return error("no such item") if id in broken else Answer({"name": f"Made-up {id}", "echo": "made-up-secret"})

    return answer


def details_asked(server):
    return "".join(asked.params.get("id", "") for asked in server.requests)


def test_a_detail_is_asked_for_once_ever():
    ledger = Ledger()
    with serve(with_details(shelves(one="awb", two="bc"))) as server:
        for _ in range(2):
            run = Run(Detailed({"url": server.url}), "one two", ledger=ledger)
            names = [[author.name for author in record.authors] for record in run.records]
            assert names == [["Made-up a"], [], ["Made-up b"], ["Made-up c"]]
    assert details_asked(server) == "abc"


def test_no_detail_is_asked_for_past_the_limit():
    with serve(with_details(shelves(size=9, main="abcd"))) as server:
        Run(Detailed({"url": server.url}), Query("main", limit=2))
    assert details_asked(server) == "ab"


def test_a_failed_detail_is_a_bad_row_and_is_not_kept():
    ledger = Ledger()
    with serve(with_details(shelves(main="abc"), broken="b")) as server:
        run = Run(Detailed({"url": server.url}), ledger=ledger)
    assert (run.ids, run.outcome, ledger.detail("toy", "b")) == ("ac", Outcome("toy", 2, 3), None)
    assert [(row.where, row.cause) for row in run.bad_rows] == [
        ("record 'b'", "is left out, since its detail call failed: no such item")
    ]


def test_a_broken_detail_service_does_not_use_up_the_quota():
    letters = "abcdefghijklmnop"
    with serve(with_details(shelves(main=letters), broken=letters)) as server:
        run = Run(Detailed({"url": server.url}))
    assert (run.outcome.failure, details_asked(server)) == (
        "10 detail calls in a row failed: no such item",
        letters[:10],
    )


def test_a_quota_spent_in_mid_page_delivers_what_is_whole_and_resumes_before_that_page():
    ledger = Ledger()
    with serve(with_details(shelves(main="abcde"))) as server:
        site = Detailed({"url": server.url})
        site.calls_per_month = 5
        first = Run(site, ledger=ledger)
        site.calls_per_month = 50
        second = Run(site, ledger=ledger, resume=first.resume())
    assert (first.ids, first.outcome.is_quota_spent) == ("abc", True)
    assert first.pages[1].checkpoint == first.pages[0].checkpoint
    assert (second.ids, second.outcome, details_asked(server)) == ("cde", Outcome("toy", 5, 5), "abcde")


def test_a_kept_reply_holds_no_key():
    ledger = Ledger()
    with serve(with_details(shelves(main="a"))) as server:
        Run(Detailed({"url": server.url, "key": "made-up-secret"}), ledger=ledger)
    assert parse_json(ledger.detail("toy", "a")) == {"name": "Made-up a", "echo": "REDACTED"}
