"""Authors, affiliations, identifiers and dates in real replies."""

import pytest

from harvester.errors import InputError


def test_arxiv(recorded):
    (record,) = recorded("arxiv/old_id_affiliations.xml")
    assert (record.identifiers, record.year, record.date) == ({"arxiv": "astro-ph/0601001"}, 2006, "2006-01-02")
    assert (record.authors[2].name, record.authors[2].affiliations) == ("B. Scott Gaudi", ["CfA"])


def test_pubmed_articles(recorded):
    record, _ = recorded("pubmed/efetch_two_articles.xml")
    assert (record.id, record.year, record.date, record.venue) == ("11748933", 2001, "2001 Jun", "Cryobiology")
    (record,) = recorded("pubmed/efetch_orcid_collective_mathml.xml")
    assert [author.is_organization for author in record.authors] == [False] * 8 + [True]
    assert all(author.affiliations for author in record.authors[:8])
    assert record.authors[0].name == "Guo, Fumin" and "orcid.org/0000-" in record.authors[1].orcid
    assert record.doi.startswith("10.1117/1.JMI.")


def test_pubmed_book_chapter(recorded):
    (record,) = recorded("pubmed/efetch_book_article.xml")
    assert (record.id, record.venue, record.date) == ("20301577", "GeneReviews®", "2006 2 15")
    authors = [(author.name, len(author.affiliations)) for author in record.authors]
    assert authors == [("Napolitano, Carlo", 2), ("Priori, Silvia G", 1)]


def test_dblp_search(recorded):
    (record,) = recorded("dblp/search_one_hit.json")
    assert (record.id, record.year, record.doi) == ("conf/dac/ZhangYY21", 2021, "10.1109/DAC18074.2021.9586227")
    assert (record.authors[0].name, record.authors[0].ids["dblp"]) == ("Xiaopeng Zhang", "167/1261-9")
    record = recorded("dblp/search.xml")[0]
    assert (record.venue, record.year, record.authors[0].ids) == ("Neural Process. Lett.", 2025, {"dblp": "31/3878"})


def test_dblp_dump(recorded):
    records = recorded("dblp/dump_excerpt.xml")
    assert (len(records), len(records[0].authors), records[0].authors[7].name) == (13, 10, "Thomas Prescher")
    assert (records[2].authors, records[2].doi, records[2].year) == ([], "10.1145/2534860", 2013)
    assert records[3].authors[0].affiliations == ["Stanford University, Department of Computer Science"]


def test_semantic_scholar(recorded):
    record = recorded("semanticscholar/search_page1.json")[1]
    assert (record.doi, record.year, record.date) == ("10.1098/rspa.1985.0070", 1985, "1985-07-08")
    assert [(author.name, set(author.ids)) for author in record.authors] == [("D. Deutsch", {"semanticscholar"})]
    assert len(recorded("semanticscholar/bulk_page1_titles_only.json")) == 1000


def test_openalex_and_crossref(recorded):
    record = recorded("openalex/cursor_page1.json")[0]
    assert (record.doi, record.year) == ("https://doi.org/10.1016/j.joi.2017.08.007", 2017)
    assert record.authors[0].name == "Massimo Aria" and "Napoli" in record.authors[0].affiliations[0]
    record = recorded("crossref/author_query_orcid_jats.json")[0]
    assert (record.id, record.year, record.authors[0].name) == ("10.1111/ele.14024", 2022, "Boettiger, Carl")
    assert record.authors[0].orcid.endswith("0000-0002-1642-628X") and "Berkeley" in record.authors[0].affiliations[0]


@pytest.mark.parametrize("name", ["pubmed/esearch_empty_db_protein.xml", "semanticscholar/empty.json"])
def test_no_hits(recorded, name):
    assert recorded(name) == []


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("pubmed/esearch_retstart6.xml", "holds only ids"),
        ("semanticscholar/paper_authors.json", "authors, not papers"),
        ("dblp/sparql_result.json", "SPARQL"),
    ],
)
def test_replies_that_hold_no_works_say_so(recorded, name, cause):
    with pytest.raises(InputError, match=cause):
        recorded(name)
