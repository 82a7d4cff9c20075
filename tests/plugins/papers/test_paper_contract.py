"""The contract's checks that need a good reply."""

import json

import pytest

from harvester.testing.source_replies import (
    check_bad_detail_replies_are_errors,
    check_bad_replies_are_errors,
    check_cut_replies_are_errors,
)
from harvester.testing.sources import Case, check_records_are_valid
from harvester_plugins.papers import SOURCES
from tests.plugins.papers import test_arxiv, test_crossref, test_dblp, test_openalex, test_pubmed, test_semanticscholar

REPLIES = {
    "arxiv": [test_arxiv.feed(["<entry><id>http://arxiv.org/abs/2101.00001v1</id></entry>"], 1)],
    "crossref": [json.dumps(test_crossref.saved())],
    "dblp": [json.dumps(test_dblp.result([{"key": "k/1"}], 1))],
    "openalex": [json.dumps(test_openalex.WORK)],
    "pubmed": [test_pubmed.esearch([1], 1), test_pubmed.efetch([1])],
    "semanticscholar": [json.dumps({"total": 1, "data": [test_semanticscholar.PAPER]})],
}
CHECKS = (
    check_bad_detail_replies_are_errors,
    check_bad_replies_are_errors,
    check_cut_replies_are_errors,
    check_records_are_valid,
)


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("check", CHECKS)
def test_contract_with_replies(source, check):
    check(Case(source, replies=[reply.encode() for reply in REPLIES[source.name]]))


@pytest.mark.parametrize("name", ["arxiv.xml", "dblp.xml", "pubmed.xml", "semanticscholar.json"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_again_gives_the_same_records(read, sample, name, encoding):
    assert read(sample(name).replace("\n", "\r\n").encode(encoding)) == read(sample(name))
