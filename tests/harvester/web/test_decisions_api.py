from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from harvester.results import MentionRef

B0, B1, H0 = {"record": "b0", "position": 0}, {"record": "b1", "position": 0}, {"record": "h0", "position": 1}


def decide(site, **body):
    return httpx.post(f"{site.url}/api/decisions", json=body, timeout=60)


def undo(site, number, **body):
    return httpx.post(f"{site.url}/api/decisions/{number}/undo", json=body or None, timeout=60)


def zhangs(site):
    return [found.id for found in site.store.authors("Wei Zhang")]


def sizes(site):
    return sorted(found.works for found in site.store.authors("Wei Zhang"))


def test_a_merge_is_listed_and_undone(site):
    merged = decide(site, kind="merge", profiles=zhangs(site), note="same CV").json()
    assert [profile["works"] for profile in merged["profiles"]] == sizes(site) == [7]
    assert undo(site, 1).json()["decisions"][0]["undone"]
    assert sizes(site) == [3, 4]
    [listed] = httpx.get(f"{site.url}/api/decisions").json()["decisions"]
    assert (listed["kind"], listed["note"]) == ("merge", "same CV")


def test_each_kind_of_decision(site):
    chemist, doctor = zhangs(site)
    for body, expected in [
        ({"kind": "split", "mentions": [B0, H0]}, [2, 2, 3]),
        ({"kind": "split", "profiles": [chemist], "mentions": [B0]}, [1, 3, 3]),
        ({"kind": "move", "mentions": [B0], "to": doctor}, [3, 4]),
        ({"kind": "reject", "mentions": [B0]}, [1, 3, 3]),
        ({"kind": "keep", "mentions": [B0]}, [3, 4]),
        ({"kind": "rename", "profiles": [chemist], "name": "Wei ZHANG"}, [3, 4]),
        ({"kind": "hide", "profiles": [chemist]}, [3]),
        ({"kind": "same-work", "records": [{"id": "b0"}, {"id": "b1"}]}, [3, 3]),
        ({"kind": "different-works", "records": [{"id": "b0"}, {"id": "b1"}]}, [3, 4]),
        ({"kind": "take-back", "runs": [1]}, []),
    ]:
        [decision] = decide(site, **body).json()["decisions"]
        assert (decision["kind"], sizes(site)) == (body["kind"], expected)
        assert undo(site, decision["id"]).status_code == 200
    paged = httpx.get(f"{site.url}/api/decisions?limit=2&offset=1").json()
    assert [decision["kind"] for decision in paged["decisions"]] == ["different-works", "same-work"]
    assert paged["total"] == 10


def test_the_total_of_a_profile_s_history_counts_each_of_its_decisions_once(site):
    chemist, doctor = zhangs(site)
    decide(site, kind="rename", profiles=[chemist], name="Wei ZHANG")
    decide(site, kind="keep", mentions=[B0])
    decide(site, kind="keep", mentions=[H0])
    pages = [httpx.get(f"{site.url}/api/decisions?limit=1&profile={own}").json() for own in (chemist, doctor)]
    assert [(len(page["decisions"]), page["total"]) for page in pages] == [(1, 2), (1, 1)]


def test_bad_requests_are_told_why(site):
    for body, status, words in [
        ({"kind": "adopt"}, 422, "kind: Input should be"),
        ({"kind": "hide", "profile": 1}, 422, "profile: Extra inputs"),
        ({"kind": "hide"}, 400, "one id in `profiles`"),
        ({"kind": "hide", "profiles": [10**30]}, 404, "no profile"),
        ({"kind": "move", "mentions": [B0]}, 400, "`to`"),
        ({"kind": "keep", "mentions": [{"record": "nowhere", "position": 0}]}, 404, "nowhere"),
        ({"kind": "same-work", "records": [{"id": "b0"}]}, 400, "two `records`"),
        ({"kind": "take-back"}, 400, "`runs`"),
        ({"kind": "keep", "mentions": [B0], "seen": "yesterday"}, 400, "`seen`"),
        ({"kind": "keep", "mentions": [B0], "seen": "99"}, 409, "reload"),
    ]:
        answer = decide(site, **body)
        assert answer.status_code == status and words in answer.json()["message"], answer.text
    assert undo(site, 10**30).status_code == 404
    assert site.store.decisions.history() == []


@pytest.mark.parametrize("kind", ["reject", "keep", "split"])
def test_a_write_on_a_profile_that_changed_names_who_and_what(site, kind):
    seen = httpx.get(f"{site.url}/api/decisions").headers["x-seen"]
    site.store.decisions.rename(zhangs(site)[0], "Wei ZHANG", by="Mina")
    answer = decide(site, kind=kind, mentions=[B1], seen=seen)
    assert answer.status_code == 409
    assert "Mina made decision 1" in answer.json()["message"] and "shown as Wei ZHANG" in answer.json()["message"]
    assert len(site.store.decisions.history()) == 1


def test_of_reviewers_who_write_at_once_only_one_succeeds(site):
    renaming = {"kind": "rename", "profiles": zhangs(site)[:1], "seen": "0"}
    with ThreadPoolExecutor(4) as pool:
        statuses = pool.map(lambda name: decide(site, **renaming, name=name).status_code, "ABCD")
    assert sorted(statuses) == [200, 409, 409, 409]


def test_an_undo_by_another_counts_as_a_change(site):
    seen = decide(site, kind="merge", profiles=zhangs(site)).headers["x-seen"]
    site.store.decisions.undo(1, by="Mina")
    for answer in (decide(site, kind="keep", mentions=[H0], seen=seen), undo(site, 1, seen=seen)):
        assert answer.status_code == 409 and "Mina undid decision 1" in answer.json()["message"]


def test_joined_records_count_as_a_change_of_their_authors(site):
    decide(site, kind="same-work", records=[{"id": "b2"}, {"id": "b3"}])
    assert decide(site, kind="keep", mentions=[B0], seen="0").status_code == 409
    assert decide(site, kind="keep", mentions=[H0], seen="0").status_code == 200


def test_own_writes_do_not_cover_up_those_of_others(site):
    site.store.decisions.keep([MentionRef("b0", 0)], by="Mina")
    seen = decide(site, kind="keep", mentions=[H0], seen="0").headers["x-seen"]
    seen = undo(site, 2, seen=seen).headers["x-seen"]
    assert seen == "0,2,3"
    assert decide(site, kind="reject", mentions=[B1], seen=seen).status_code == 409


def test_the_script_keeps_its_mark_and_passes_on_the_message(site, page):
    chemist, doctor = zhangs(site)
    page.expected_statuses.add(409)
    page.goto(f"{site.url}/harvests")
    site.store.decisions.rename(doctor, "Dr Zhang", by="Mina")
    told = page.evaluate(
        """async ([chemist, doctor]) => {
            const { decide, undo } = await import("/static/api.js");
            const names = ["A", "B"].map((name) => decide({ kind: "rename", profiles: [chemist], name }));
            await undo((await Promise.all(names))[1].decisions[0].id);
            return decide({ kind: "hide", profiles: [doctor] }).catch((error) => error.message);
        }""",
        [chemist, doctor],
    )
    assert told.startswith("Mina made decision 1")
    assert site.store.profile(chemist).name == "A"
