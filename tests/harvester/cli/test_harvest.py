import json
import signal
import subprocess
import sys
import threading
from contextlib import ExitStack

import pytest
from lxml import etree

from harvester import Harvester
from tests.builders import run
from tests.loopback import Answer, after, serve

KEY = "k3y-that-must-not-leak"
THREE_SOURCES = ["--source", "openalex", "--source", "crossref", "--source", "kci"]
MISHAPS = [Answer("slow down", 429, {"Retry-After": "1"}), None, Answer("", drop="before")]


def openalex_site(works, total=None, page_size=10):
    def respond(asked):
        start = int(asked.params["cursor"].replace("*", "0"))
        following = str(start + page_size) if start + page_size < len(works) else None
        meta = {"count": total or len(works), "next_cursor": following}
        return Answer({"meta": meta, "results": works[start : start + page_size]})

    return respond


def crossref_site(items):
    """Full pages are filled up with repeats, as the recordings are shorter than the page that is asked for."""

    def respond(asked):
        rows, half = int(asked.params["rows"]), len(items) // 2
        page = (items[:half] * rows)[:rows] if asked.params["cursor"] == "*" else items[half:]
        message = {"total-results": len(items), "items": page, "next-cursor": "next", "items-per-page": rows}
        return Answer({"status": "ok", "message-type": "work-list", "message": message})

    return respond


def kci_site(pages):
    total = sum(map(len, pages))

    def respond(asked):
        number = int(asked.params["page"])
        records = "".join(pages[number - 1]) if number <= len(pages) else ""
        output = f"<outputData><result><total>{total}</total></result>{records}</outputData>"
        return Answer(f"<MetaData><inputData><key>{asked.params['key']}</key></inputData>{output}</MetaData>")

    return respond


def made_up_works(count):
    return [
        {"id": f"https://openalex.org/W{i}", "title": f"Study {i}", "authorships": [{"raw_author_name": "Ada Quill"}]}
        for i in range(count)
    ]


@pytest.fixture
def sites(monkeypatch):
    with ExitStack() as stack:
        for name in ("OPENALEX", "CROSSREF", "KCI"):
            monkeypatch.setenv(f"HARVESTER_{name}_URL", stack.enter_context(serve(lambda _: Answer("", 404))).url)

        def start(name, respond):
            server = stack.enter_context(serve(respond))
            monkeypatch.setenv(f"HARVESTER_{name.upper()}_URL", server.url)
            monkeypatch.setenv(f"HARVESTER_{name.upper()}_KEY", KEY)
            return server

        yield start


def stored():
    with Harvester() as store:
        return store.status()


def test_recorded_replies_are_stored_once_through_paging_a_429_and_a_dropped_connection(shared, sites, tmp_path):
    def recorded(name):
        return (shared / "sources" / "responses" / name).read_bytes()

    works = json.loads(recorded("openalex/list_25_odd_records.json"))["results"]
    items = [x for page in (1, 2) for x in json.loads(recorded(f"crossref/cursor_page{page}.json"))["message"]["items"]]
    pages = [
        [etree.tostring(item, encoding="unicode") for item in etree.fromstring(recorded(f"kci/{name}")).iter("record")]
        for name in ("articleSearch_10_records.xml", "articleSearch_3_records_orcid.xml")
    ]
    responders = {"openalex": openalex_site(works), "crossref": crossref_site(items), "kci": kci_site(pages)}
    servers = [sites(name, after(MISHAPS, respond)) for name, respond in responders.items()]

    done = run("harvest", "anything", *THREE_SOURCES)
    assert (done.returncode, done.stderr) == (0, "")
    assert all(len(server.requests) >= 4 for server in servers)
    assert stored().records == {"openalex": 25, "crossref": 40, "kci": 13}
    assert json.loads(run("authors", "Lee Kyung Sook", "--json").stdout)[0]["works"] == 2

    again = json.loads(run("harvest", "anything", *THREE_SOURCES, "--json").stdout)
    assert sorted((item["got"], item["new"], item["changed"]) for item in again["runs"]) == [
        (13, 0, 0),
        (25, 0, 0),
        (40, 0, 0),
    ]
    assert not any(KEY.encode() in path.read_bytes() for path in (tmp_path / "data").iterdir())


def test_harvest_that_is_cut_short_says_so_and_keeps_what_came(sites):
    refusal = Answer({"error": "Forbidden", "message": f"the key {KEY} is spent"}, 403)
    sites("openalex", after([None, refusal], openalex_site(made_up_works(25))))
    done = run("harvest", "study", "--source", "openalex", "--source", "crossref")
    assert done.returncode == 3
    assert "openalex was cut short: got 10, expected 25" in done.stderr
    assert "is spent" in done.stderr
    assert "crossref was cut short: got 0" in done.stderr
    assert (stored().records, stored().waiting_blocks) == ({"openalex": 10}, 0)
    history = run("status").stdout
    assert "10 of 25" in history
    assert KEY not in done.stdout + done.stderr + history


@pytest.mark.parametrize(
    ("total", "options", "got", "status"), [(90, [], 12, 3), (13, [], 12, 0), (90, ["--limit", "11"], 11, 0)]
)
def test_harvest_that_ends_before_the_total_does_not_look_complete(sites, total, options, got, status):
    sites("openalex", openalex_site(made_up_works(12), total=total))
    done = run("harvest", "study", "--source", "openalex", *options)
    assert done.returncode == status
    assert f"{got} of {total} hits" in done.stderr
    assert stored().records == {"openalex": got}
    history = run("status").stdout.splitlines()[-1]
    assert f"{got} of {total} hits" in history
    assert "complete" not in history


def test_named_source_without_its_key_fails(sites):
    done = run("harvest", "study", "--source", "kci")
    assert done.returncode == 1
    assert "HARVESTER_KCI_KEY" in done.stderr


def test_sources_fit_80_columns_and_tell_where_to_get_a_key():
    lines = run("sources", COLUMNS="80").stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert any(line.startswith("kci ") and "words" in line and "needs key" in line for line in lines)
    assert any(line.startswith("HARVESTER_KCI_KEY: ") and "kci.go.kr" in line for line in lines)


def test_interrupted_harvest_keeps_the_pages_that_came(sites):
    ended = threading.Event()
    pages = openalex_site(made_up_works(25))
    sites("openalex", lambda asked: pages(asked) if asked.params["cursor"] == "*" or ended.wait(60) else Answer())
    stored()
    command = [sys.executable, "-m", "harvester", "harvest", "study", "--source", "openalex"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while not stored().records and process.poll() is None:
            ended.wait(0.05)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=30)[1]
    ended.set()
    assert process.returncode != 0
    assert stored().records == {"openalex": 10}
    assert "interrupted" in run("status").stdout
