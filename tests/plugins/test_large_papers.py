"""A made-up paper with 10,000 authors is within all limits."""

import csv
import io
import json
from itertools import islice, product

import pytest

from tests.harvester.sources.capped import capped
from tests.made_up import SYLLABLES
from tests.plugins.formats.test_forms import as_csv

NAMES = [f"{''.join(parts).title()}, Ada" for parts in islice(product(SYLLABLES, repeat=3), 10_000)]
PLACES = [f"Kiln Institute {number % 500}, Lanmark" for number in range(len(NAMES))]
PEOPLE = list(zip(NAMES, PLACES, strict=True))


def each(form, separator=""):
    return separator.join(form.format(name=name, place=place) for name, place in PEOPLE)


def native():
    authors = [{"name": name, "affiliations": [place]} for name, place in PEOPLE]
    return json.dumps([{"id": "1", "authors": authors, "title": "Kilns"}])


def scopus():
    row = ["Kilns", "2-s2.0-1", each("{name}", "; "), "; ".join(PLACES[:500]), each("{name}, {place}", "; ")]
    return as_csv([["Title", "EID", "Authors", "Affiliations", "Authors with affiliations"], row])


def pubmed():
    authors = each("<Author><LastName>{name}</LastName><Affiliation>{place}</Affiliation></Author>")
    citation = f"<MedlineCitation><PMID>1</PMID><Article><AuthorList>{authors}</AuthorList></Article></MedlineCitation>"
    return f"<PubmedArticleSet><PubmedArticle>{citation}</PubmedArticle></PubmedArticleSet>"


WITH_PLACES = {
    "jsonl": native,
    "csl-json": lambda: [{"author": [{"literal": name, "affiliation": at} for name, at in PEOPLE], "title": "Kilns"}],
    "crossref": lambda: {
        "message": {"DOI": "1", "author": [{"name": name, "affiliation": [{"name": at}]} for name, at in PEOPLE]}
    },
    "nbib": lambda: "PMID- 1\nTI  - Kilns\n" + each("FAU - {name}\nAD  - {place}\n"),
    "wos": lambda: "PT J\nAF " + each("{name}\n", "   ") + "C1 " + each("[{name}] {place}.\n", "   ") + "ER",
    "scopus": scopus,
    "table": lambda: as_csv([["title", "authors", "affiliation"], ["Kilns", each("{name};"), each("{place};")]]),
    "pubmed": pubmed,
    "page": lambda: (
        "<html><meta name=citation_title content=Kilns>"
        + each('<meta name=citation_author content="{name}"><meta name=citation_author_institution content="{place}">')
    ),
}
WITHOUT_PLACES = {
    "ris": lambda: "TY  - JOUR\n" + each("AU  - {name}\n") + "ER  -",
    "bibtex": lambda: f"@article{{k, author={{{each('{name}', ' and ')}}}}}",
    "kci-excel": lambda: as_csv([["논문명", "저자명", "주저자 소속기관"], ["Kilns", each("{name};"), ""]]),
    "dblp": lambda: f'<dblp><article key="k">{each("<author>{name}</author>")}</article></dblp>',
}


@pytest.mark.parametrize("source", WITH_PLACES | WITHOUT_PLACES)
def test_it_is_read_whole(read, source):
    (record,) = read((WITH_PLACES | WITHOUT_PLACES)[source]())
    assert record.source == source and [author.name for author in record.authors] == NAMES
    assert source in WITHOUT_PLACES or [author.affiliations for author in record.authors] == [[at] for at in PLACES]


def test_it_imports(tmp_path, monkeypatch):
    monkeypatch.setenv("HARVESTER_DB", str(tmp_path / "store.db"))
    (tmp_path / "paper").write_text(native())
    assert capped("import", tmp_path / "paper", megabytes=1500, seconds=120).returncode == 0
    mentions = list(csv.DictReader(io.StringIO(capped("export", "mentions").stdout)))
    assert len({mention["person"] for mention in mentions} - {""}) == len(NAMES)
