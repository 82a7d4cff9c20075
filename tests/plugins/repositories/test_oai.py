from datetime import date
from pathlib import Path

import pytest

from harvester.errors import InputError
from harvester.sources import Query
from harvester.sources.harvesting import harvest_pages
from harvester_plugins.repositories.kci_oai import KciOai
from harvester_plugins.repositories.oai import Oai
from tests.loopback import Answer, after, serve

SAMPLE, KCI_SAMPLE = (
    (Path(__file__).parent / "files" / f"made_up_{name}.xml").read_text(encoding="utf-8") for name in ("oai", "kci_oai")
)


def error(code):
    return Answer(f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><error code="{code}"/></OAI-PMH>', 422)


def repository(name, sample=SAMPLE):
    """Of three pages, with tokens that must come alone."""

    def respond(asked):
        page = int(asked.params.get("resumptionToken", "a/b:0")[-1])
        if page and name != "kci" and asked.params.keys() != {"verb", "resumptionToken"}:
            return error("badArgument")
        token = f"<resumptionToken>{f'a/b:{page + 1}' * (page < 2)}</resumptionToken></ListRecords>"
        own = sample.replace("repository.example:", f"{name}:{page}-").replace("ART000000001", f"ART00000000{page}")
        return Answer(own.replace("</ListRecords>", token))

    return respond


def test_a_record(read):
    [report] = read(SAMPLE)
    assert (report.kind, report.date, report.doi) == ("report", "2019-10", "10.5555/kelp")
    assert [author.name for author in report.authors] == ["Quillon, Ada", "Tor Brekke"]


def test_several_repositories_with_deletions_and_an_expired_token():
    with serve(repository("one")) as one, serve(after([None, error("badResumptionToken")], repository("two"))) as two:
        site = Oai({"url": f"{one.url} {two.url}", "set": "reports"})
        site.requests_per_second = 10_000
        *pages, outcome = harvest_pages([site], Query(since=date(2024, 1, 2)))
    expected = [f"oai:{name}:{page}-" for name in ("one", "two") for page in range(3)]
    assert ([r.id for page in pages for r in page.records], outcome.failure) == ([f"{i}1" for i in expected], "")
    assert {gone for page in pages for gone in page.deleted} == {f"{i}2" for i in expected}
    assert one.requests[0].params == {
        "verb": "ListRecords",
        "metadataPrefix": "oai_dc",
        "set": "reports",
        "from": "2024-01-02",
    }


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ({"words": "KELP"}, 3),
        ({"words": "urchin"}, 0),
        ({"author": "Brekke, T."}, 3),
        ({"author": "Ola Brekke"}, 0),
        ({"from_year": 2020}, 0),
    ],
)
def test_hits_are_filtered_here(run, query, count):
    done = run(Oai, {}, repository("one"), **query)
    assert (len(done.records), len(done.params), done.outcome.failure) == (count, 3, "")


def test_no_match_is_no_failure(run):
    assert run(Oai, {}, lambda _: error("noRecordsMatch")).outcome.failure == ""
    assert "badArgument" in run(Oai, {}, lambda _: error("badArgument")).outcome.failure


def test_kci_is_told_the_format_on_every_page(run):
    done = run(KciOai, {}, repository("kci", KCI_SAMPLE))
    assert [params["metadataPrefix"] for params in done.params] == ["oai_kci"] * 3
    paper = done.records[1]
    assert (paper.identifiers, paper.date, paper.venue) == ({"kci": "ART000000001"}, "2021-06", "예시학회지")
    assert [(author.name, author.affiliations) for author in paper.authors] == [("옥서윤", ["예시대학교"])]


def test_recordings(recorded):
    tape = recorded("oai-pmh/dspace_complete_list.xml")[0]
    assert (tape.date, tape.authors[0].name) == ("1984-10", "Brody, Martin")
    assert recorded("oai-pmh/zenodo_page1_with_token.xml")[0].doi == "10.5281/zenodo.19355137"
    assert recorded("oai-pmh/dspace_deleted_record.xml") == []
    for name, cause in {
        "zenodo_422_badResumptionToken": "expired",
        "dspace_identifiers_last_page": "ListRecords",
    }.items():
        with pytest.raises(InputError, match=cause):
            recorded(f"oai-pmh/{name}.xml")
