"""All people here are made up."""

from datetime import date
from pathlib import Path

import pytest

from harvester_plugins.repositories.kci_oai import KciOai
from tests.loopback import Answer

SAMPLE = (Path(__file__).parent / "files/made_up_kci_oai.xml").read_text(encoding="utf-8")
DUBLIN_CORE = """<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords><record>
<header><identifier>oai:kci.go.kr:ARTI/1</identifier></header><metadata><dc>
<title lang="original">다시마 숲의 회복</title><creator>옥서윤(예시대학교(서울); 해양연구소);탁도현</creator>
<date>2021-06</date><identifier type="artiId">ART000000001</identifier>
<identifier type="doi">http://dx.doi.org/10.5555/kelp</identifier></dc></metadata></record></ListRecords></OAI-PMH>"""


def kci(asked):
    """Of three pages, with no total."""
    assert asked.path == "/oai/request"
    page = int(asked.params.get("resumptionToken", "::100:0")[-1])
    text = SAMPLE if asked.params.get("metadataPrefix") == "oai_kci" else DUBLIN_CORE
    token = f"<resumptionToken>::100:{page + 1}</resumptionToken>" * (page < 2)
    return Answer(text.replace("ART000000001", f"ART00000000{page}").replace("</ListR", f"{token}</ListR"))


def test_the_format_is_named_on_every_page(run):
    done = run(KciOai, {}, kci, since=date(2024, 1, 2))
    assert done.params[:2] == [
        {"verb": "ListRecords", "metadataPrefix": "oai_kci", "set": "ARTI", "from": "2024-01-02"},
        {"verb": "ListRecords", "metadataPrefix": "oai_kci", "resumptionToken": "::100:1"},
    ]
    paper = done.records[1]
    assert (paper.identifiers, paper.date, paper.venue) == ({"kci": "ART000000001"}, "2021-06", "예시학회지")
    assert [(author.name, author.affiliations) for author in paper.authors] == [("옥서윤", ["예시대학교"])]


@pytest.mark.parametrize(("institution", "count"), [("예시대학교", 3), ("다른대학교", 0)])
def test_institutions_are_filtered_here(run, institution, count):
    done = run(KciOai, {}, kci, institution=institution)
    assert (len(done.records), done.outcome.failure) == (count, "")


def test_a_token_that_repeats_ends_the_harvest(run):
    page = Answer(SAMPLE.replace("</ListR", "<resumptionToken>same</resumptionToken></ListR"))
    assert "repeats itself" in run(KciOai, {}, lambda _: page).outcome.failure


def test_the_two_lists_of_authors_complete_each_other(read):
    group = '<author-group><author english="Ok, Seoyun" orc-id="0000-0002-1825-0097">옥서윤</author></author-group>'
    [paper] = read(SAMPLE.replace("<author-name>", f"{group}<author-name>"))
    [author] = paper.authors
    assert (author.other_names, author.affiliations, author.orcid[-4:]) == (["Ok, Seoyun"], ["예시대학교"], "0097")


def test_a_saved_reply_in_dublin_core(read):
    [paper] = read(DUBLIN_CORE)
    assert (paper.source, paper.id, paper.doi, paper.date) == ("kci-oai", "ART000000001", "10.5555/kelp", "2021-06")
    found = [(author.name, author.affiliations) for author in paper.authors]
    assert found == [("옥서윤", ["예시대학교(서울); 해양연구소"]), ("탁도현", [])]
