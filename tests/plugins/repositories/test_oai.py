"""All people here are made up, except in the recordings."""

from datetime import date
from pathlib import Path

import pytest

from harvester.errors import InputError
from harvester.sources import Query
from harvester.sources.harvesting import harvest_pages
from harvester_plugins.repositories.oai import Oai
from tests.loopback import Answer, after, serve

SAMPLE = (Path(__file__).parent / "files/made_up_oai.xml").read_text(encoding="utf-8")


def error(code):
    return Answer(f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><error code="{code}"/></OAI-PMH>', 422)


def repository(name):
    """Of three pages, with tokens that must come alone."""

    def respond(asked):
        page = int(asked.params.get("resumptionToken", "a/b:0")[-1])
        if page and asked.params.keys() != {"verb", "resumptionToken"}:
            return error("badArgument")
        token = f"<resumptionToken>{f'a/b:{page + 1}' * (page < 2)}</resumptionToken></ListRecords>"
        own = SAMPLE.replace("repository.example:", f"{name}:{page}-")
        return Answer(own.replace("</ListRecords>", token))

    return respond


def test_a_record(read):
    [report] = read(SAMPLE)
    assert (report.kind, report.date, report.doi) == ("report", "2019-10", "10.5555/kelp")
    assert [author.name for author in report.authors] == ["Quillon, Ada", "Tor Brekke"]


def test_several_repositories_with_deletions_and_an_expired_token():
    with serve(repository("same")) as one, serve(after([None, error("badResumptionToken")], repository("same"))) as two:
        site = Oai({"url": f"{one.url}, {two.url}", "set": "reports"})
        site.requests_per_second = 10_000
        *pages, outcome = harvest_pages([site], Query(since=date(2024, 1, 2)))
    expected = [f"127.0.0.1:{each.server_port}#oai:same:{page}-" for each in (one, two) for page in range(3)]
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


def test_repositories_with_the_same_identifiers_stay_apart(read):
    def saved_from(address):
        return read(SAMPLE.replace("<ListRecords>", f"<request>{address}</request><ListRecords>"))[0].id

    assert saved_from("https://www.repository.example/oai") == "oai:repository.example:1"
    assert saved_from("https://one.example//oai/") == "one.example/oai#oai:repository.example:1"
    assert saved_from("http://two.example/oai") == "two.example/oai#oai:repository.example:1"


def test_an_address_may_name_its_own_set_and_one_failure_spares_the_others():
    with serve(lambda _: Answer("<html>Moved</html>")) as gone, serve(repository("one")) as one:
        site = Oai({"set": "all"})
        site.requests_per_second = 10_000
        *_, outcome = harvest_pages([site], Query(urls=(gone.url, f"{one.url}/oai?verb=Identify&set=kelp")))
    assert (outcome.got, one.requests[0].params["set"]) == (3, "kelp")
    assert outcome.failure.startswith(f"{gone.url}: got an HTML page")


def test_a_record_in_another_format_is_a_bad_row(run):
    other = "<record><header><identifier>3</identifier></header><metadata><mods/></metadata></record>"
    done = run(Oai, {}, lambda _: Answer(SAMPLE.replace("</ListRecords>", f"{other}</ListRecords>")))
    assert (len(done.records), [row.cause for row in done.bad_rows]) == (
        1,
        ["has an unexpected shape (its metadata is not oai_dc)"],
    )


def test_a_journal_system_s_record(read):
    fields = (
        '<dc:description xml:lang="ko">다시마</dc:description><dc:description xml:lang="en">On kelp.</dc:description>'
        "<dc:source>2049-3630</dc:source><dc:source>Sea, Land and Air; Vol. 3 No. 1 (2019); 1-9</dc:source>"
        "<dc:date>2019</dc:date><dc:date>info:eu-repo/date/embargoEnd/2018-01-01</dc:date></oai_dc:dc>"
    )
    [paper] = read(SAMPLE.replace("Technical Report", "Case Report").replace("</oai_dc:dc>", fields))
    assert (paper.kind, paper.venue, paper.date) == ("paper", "Sea, Land and Air", "2019-10")
    assert (paper.abstract, paper.other_abstracts) == ("다시마", ["On kelp."])


def test_recordings(recorded):
    tape = recorded("oai-pmh/dspace_complete_list.xml")[0]
    assert (tape.date, tape.authors[0].name) == ("1984-10", "Brody, Martin")
    paper = recorded("oai-pmh/zenodo_page1_with_token.xml")[0]
    assert (tape.id, paper.id) == ("oai:dspace.mit.edu:1721.1/140717", "oai:zenodo.org:19355137")
    assert (paper.doi, paper.year, paper.authors[1].name) == ("10.5281/zenodo.19355137", 2025, "Carolina Wudich Borba")
    assert recorded("oai-pmh/dspace_deleted_record.xml") == []
    for name, cause in {
        "zenodo_422_badResumptionToken": "expired",
        "dspace_identifiers_last_page": "ListRecords",
    }.items():
        with pytest.raises(InputError, match=cause):
            recorded(f"oai-pmh/{name}.xml")
