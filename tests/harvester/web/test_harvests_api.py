import json
import tempfile
import time

import httpx
import pytest

from tests.builders import record

KELP = {"words": "kelp", "sources": ["growing"]}


def post(site, path, **options):
    return httpx.post(f"{site.url}/api/{path}", timeout=60, **options)


def get(site, path):
    return httpx.get(f"{site.url}/api/{path}", timeout=60).json()


def eventually(look):
    for _ in range(3000):
        if found := look():
            return found
        time.sleep(0.02)
    pytest.fail("it never happened")


def outcome(site, started):
    path = f"harvests/{started.raise_for_status().json()['id']}"
    return eventually(lambda: (job := get(site, path))["state"] not in ("waiting", "running") and job)


def test_jobs_wait_their_turn_while_pages_answer(growing, site):
    growing.put(*range(7))
    growing.stall_at = 3
    first, second = post(site, "harvests", json=KELP), post(site, "harvests", json=KELP)
    assert eventually(lambda: get(site, "harvests/1")["steps"]) == [{"name": "growing", "done": 3, "total": 7}]
    assert [job["state"] for job in get(site, "harvests")] == ["waiting", "running"]
    assert httpx.get(f"{site.url}/harvests").status_code == 200
    growing.may_go_on.set()
    assert outcome(site, first)["summary"] == "7 records: 7 new, 0 changed"
    assert outcome(site, second)["summary"] == "7 records: 0 new, 0 changed"
    paged = get(site, "runs?limit=1&offset=1")
    assert ([run["id"] for run in paged["runs"]], paged["total"]) == ([2], 3)


def test_a_stopped_harvest_resumes(growing, site):
    growing.put(*range(10))
    growing.stall_at = 3
    started = post(site, "harvests", json=KELP)
    eventually(lambda: get(site, "harvests/1")["steps"])
    post(site, "harvests/1/stop")
    growing.may_go_on.set()
    assert outcome(site, started)["state"] == "stopped"
    assert outcome(site, post(site, "harvests", json=KELP))["summary"] == "4 records: 4 new, 0 changed"


def test_a_failed_source_is_named(growing, site):
    growing.put(1)
    growing.errors["second", 0] = "closed for repairs"
    job = outcome(site, post(site, "harvests", json={**KELP, "sources": ["growing", "second"]}))
    assert job["state"] == "done in part" and "second: " in job["summary"] and "closed for repairs" in job["summary"]


@pytest.mark.parametrize(("path", "more"), [("harvests", {}), ("schedules", {"name": "kelp", "every": "1d"})])
def test_no_request_names_an_address_or_a_file(growing, site, path, more):
    for fields, status in [
        ({"urls": [growing.server.url]}, 422),
        ({"doi_file": "dois.txt"}, 422),
        ({"dois": ["10.5555/../../private"]}, 400),
        ({"sources": [growing.server.url]}, 400),
        ({"words": "", "sources": []}, 400),
    ]:
        assert post(site, path, json=KELP | more | fields).status_code == status
    assert growing.server.requests == get(site, "harvests") == get(site, "schedules") == []


def test_an_upload_is_imported_and_leaves_no_file(site, tmp_path, monkeypatch):
    (folder := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    content = json.dumps(record("k1", "Kelp forests", ["Ada Quill"])) + "\n{broken\n"
    job = outcome(site, post(site, "harvests/import", params={"name": "../../연구 실적.jsonl"}, content=content))
    assert (job["title"], job["state"]) == ("Import: 연구_실적.jsonl", "done in part")
    assert job["warnings"][0].startswith("연구_실적.jsonl, line 2")
    assert [found.works for found in site.store.authors("Ada Quill")] == [1]
    unreadable = outcome(site, post(site, "harvests/import?name=notes.txt", content="Buy milk"))
    assert unreadable["state"] == "failed" and unreadable["summary"].startswith("notes.txt")
    assert post(site, "harvests/import").json()["message"] == "the file is empty"
    assert list(folder.iterdir()) == []


def test_an_uploaded_table_confirms_authorships(site):
    table = "record,position,person\nb0,0,staff-1\nh0,1,staff-1\nnowhere,0,staff-2\n"
    job = outcome(site, post(site, "harvests/confirm?name=staff.csv", content=table))
    assert job["summary"] == "1 decision made; 1 row skipped" and "staff.csv, line 4" in job["warnings"][0]
    assert [(each.value, each.note) for each in site.store.decisions.history()] == [("staff-1", "from staff.csv")]


def test_the_server_can_run_schedules(growing, serve, namesakes_path):
    growing.put(1, 2)
    site = serve(namesakes_path, schedules=True)
    assert post(site, "schedules", json={**KELP, "name": "a/b", "every": "soon"}).status_code == 400
    assert post(site, "schedules", json={**KELP, "name": "a/b", "every": "1d"}).json()["query"]["words"] == "kelp"
    assert eventually(lambda: site.store.authors("Ada Quill")) and site.store.schedules.has_worker()
    assert post(site, "schedules/remove", json={"name": "a/b"}).json() == []
    site.stop()
    site.thread.join()
    assert not site.store.schedules.has_worker()


def test_the_review_queue_follows_imports_and_decisions(site):
    def is_current():
        return site.store.review_queue().blocks_waiting == 0

    eventually(is_current)
    content = json.dumps(record("k1", "Kelp forests", ["Wei Zhang"]))
    assert outcome(site, post(site, "harvests/import", content=content))["state"] == "done"
    eventually(is_current)
    post(site, "decisions", json={"kind": "merge", "profiles": [found.id for found in site.store.authors("Wei Zhang")]})
    eventually(is_current)
    assert site.store.review_queue().total_suspects > 0
