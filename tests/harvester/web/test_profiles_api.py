import json

import httpx
import pytest

from harvester import Harvester
from harvester.web.privacy import public
from tests.builders import namesake_records, record, write_records

ADA = {"name": "Ada Quill", "email": "ada@lanmark.example", "affiliations": ["Orlen Lab. Email: a_q@orlen.example"]}


@pytest.fixture
def path(tmp_path, location):
    ada = record("q", "Kelp <b>forests</b>", [ADA], extra={"contact": ["{ada, bo}@orlen.example"]})
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", [*namesake_records(), ada]))
    return location


def get(site, path, **params):
    return httpx.get(f"{site.url}/api/{path}", params=params, timeout=None)


def test_search_profile_work_and_export(site):
    found = get(site, "authors", name="Zhang, Wei", kind="paper", limit=1, offset=1).json()
    assert (found["total"], [profile["works"] for profile in found["profiles"]]) == (2, [3])
    person = found["profiles"][0]["id"]
    profile = get(site, f"authors/{person}", limit=1, offset=2).json()
    assert (profile["total_works"], [work["year"] for work in profile["works"]]) == (3, [2019])
    assert [other["name"] for other in profile["coauthors"]] == ["Anil Deshmukhar", "Maud Ferrowby"]
    work = get(site, f"works/{profile['works'][0]['id']}").json()
    assert (work["authors"][1]["profile"], work["records"][0]["id"]) == (person, "h0")
    assert get(site, f"authors/{person}/export", format="ris").text.count("TY  - ") == 3
    assert get(site, "authors", orcid="12").status_code == 400
    assert get(site, f"authors/{10**30}").status_code == 404


def test_unknown_parameters_are_refused(site):
    known = "name, institution, orcid, topic, kind, from_year, to_year, limit, offset"
    assert get(site, "authors", nmae="Zhang").json() == {
        "status": 422,
        "message": f"there is no parameter named 'nmae'; choose from {known}",
    }
    for path in ("authors", "authors/1", "authors/1/export", "works/1", "decisions", "runs", "schedules"):
        assert get(site, path, kinds="patent").status_code == 422
    assert get(site, "reconcile/suggest/entity", prefix="Zhang", spell="always").status_code == 200


def test_retired_id_redirects(site):
    chemist, cardiologist = site.store.authors("Wei Zhang")
    site.store.decisions.merge(chemist.id, cardiologist.id)
    answer = get(site, f"authors/{cardiologist.id}", limit=2)
    assert (answer.status_code, answer.headers["location"]) == (307, f"/api/authors/{chemist.id}?limit=2")


def test_evidence(serve, path):
    site = serve(path)
    chemist, cardiologist = site.store.authors("Wei Zhang")
    own = get(site, "evidence", record="b0", position=0).json()
    other = get(site, "evidence", record="b0", position=0, profile=cardiologist.id).json()
    assert (own["profile"], own["same_profile"], other["same_profile"]) == (chemist.id, True, False)
    assert own["probability"] > 0.5 > other["probability"]
    assert get(site, "evidence", record="q", position=0).json()["alone"]
    assert get(site, "evidence", record="q", position=4).status_code == 404


def test_public_sees_no_email_address(serve, path):
    private, open_site = serve(path), serve(path, read_only=True)
    ada, work = private.store.authors("Ada Quill")[0].id, private.store.work_of("q").id
    for route in ["authors", f"authors/{ada}", f"works/{work}", f"authors/{ada}/export"]:
        assert "orlen.example" in get(private, route).text
        shown = get(open_site, route).text
        assert "Orlen Lab" in shown
        assert ".example" not in shown
    for format in ["jsonl", "bibtex", "ris", "csl-json"]:
        shown = get(open_site, f"authors/{ada}/export", format=format).text
        assert "Quill" in shown
        assert ".example" not in shown


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Orlen Lab; {ada, bo}@orlen.example.", "Orlen Lab"),
        ("Orlen Lab, ada [at] orlen.example", "Orlen Lab"),
        ("Fe@C60 cages for recall@10.", "Fe@C60 cages for recall@10."),
    ],
)
def test_addresses_are_told_from_other_text(text, shown):
    assert public({"texts": [text], "email": ["x"]}) == {"texts": [shown]}


def test_public_sees_no_hidden_profile_and_no_audit(serve, namesakes_path):
    private, open_site = serve(namesakes_path), serve(namesakes_path, read_only=True)
    hidden = private.store.authors("Wei Zhang")[0].id
    private.store.decisions.hide(hidden)
    for route in [f"authors/{hidden}", f"authors/{hidden}/export"]:
        assert (get(private, route).status_code, get(open_site, route).status_code) == (200, 404)
    assert get(open_site, "evidence", record="b0", position=0).status_code == 404
    assert get(open_site, "evidence", record="h0", position=1, profile=hidden).status_code == 404
    assert get(open_site, f"works/{private.store.work_of('b0').id}").json()["authors"][0]["profile"] is None
    assert (get(private, "audit").json()["total_suspects"], get(open_site, "audit").status_code) == (0, 403)


def test_openapi_describes_what_is_answered(site):
    described = get(site, "openapi.json").json()["paths"]["/api/authors"]["get"]["responses"]["200"]
    fields = described["content"]["application/json"]["schema"]["properties"]["profiles"]["items"]["properties"]
    assert fields.keys() == get(site, "authors").json()["profiles"][0].keys()


def reconcile(site, query, **properties):
    queries = json.dumps({"q": {"query": query, "properties": [{"pid": p, "v": v} for p, v in properties.items()]}})
    answer = httpx.post(f"{site.url}/api/reconcile", data={"queries": queries}).json()
    assert answer == get(site, "reconcile", queries=queries).json()
    return answer["q"].get("error") or [(int(found["id"]), found["match"]) for found in answer["q"]["result"]]


def test_reconciling_matches_only_what_is_unambiguous(site):
    chemist, cardiologist = (profile.id for profile in site.store.authors("Wei Zhang"))
    ingrid = site.store.authors("Ingrid Solvangen")[0].id
    assert reconcile(site, "Wei Zhang") == [(chemist, False), (cardiologist, False)]
    assert reconcile(site, "Wei Zhang", institution=["", "Elwick"]) == [(cardiologist, True), (chemist, False)]
    assert reconcile(site, "Solvangen, Ingrid") == [(ingrid, True)]
    assert reconcile(site, "I. Solvangen") == reconcile(site, "Ingrid Solvagnen") == [(ingrid, False)]
    assert reconcile(site, "Ingrid Solvangen", institution={"id": "Q1", "name": "Elwick"}) == [(ingrid, False)]
    assert reconcile(site, "Ingrid Solvangen", orcid="0000-0002-1825-0097") == [(ingrid, False)]
    assert reconcile(site, "") == []
    assert reconcile(site, "Wei Zhang", orcid="none") == "'none' is not an ORCID"
    assert get(site, "reconcile", queries="[1").status_code == 400


def test_reconciling_manifest_leads_to_suggestions_and_previews(site):
    manifest = get(site, "reconcile").json()
    assert manifest["versions"] == ["0.2"]
    service = manifest["suggest"]["entity"]
    (found,) = httpx.get(service["service_url"] + service["service_path"], params={"prefix": "Solv"}).json()["result"]
    site.store.decisions.rename(int(found["id"]), "<i>Ingrid</i>")
    preview = manifest["preview"]["url"].replace("{{id}}", found["id"])
    assert "<b>&lt;i&gt;Ingrid&lt;/i&gt;</b>" in httpx.get(preview).text
    site.store.decisions.hide(int(found["id"]))
    assert httpx.get(preview).status_code == 404
