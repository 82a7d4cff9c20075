import csv

import pytest

from harvester.sources import Record
from harvester.sources.reading import read_file


@pytest.fixture
def export(shared, sources):
    return lambda name: list(read_file(shared / "sources/exports" / name, sources))


def test_every_export_gives_what_is_expected(shared, export):
    with (shared / "sources/expected.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if row["file"].startswith("exports/")]
    assert rows
    for row in rows:
        records = export(row["file"].removeprefix("exports/"))
        assert all(isinstance(record, Record) and record.year for record in records)
        assert len({record.id for record in records}) == len(records) == int(row["records"])
        assert records[0].title == row["first_title"]
        assert row["first_authors"] in ("", str(len(records[0].authors)))


def test_the_three_forms_of_one_web_of_science_search_agree(export):
    plain = export("wos-plain/thomson_reuters_bom.txt")
    assert plain == export("wos-tab/utf8_bom.txt") == export("wos-tab/utf16le_bom.txt")


def test_scopus_bibtex_and_ris_agree(export):
    def facts(name):
        return [(r.title, r.authors, len(r.organizations), r.identifiers, r.doi, r.date) for r in export(name)]

    assert facts("bibtex/scopus_2020.bib") == facts("ris/scopus.ris")


def test_scopus_letters_point_to_affiliations(export):
    authors = export("bibtex/scopus_2017_with_preamble.bib")[0].authors
    assert all(author.name.endswith(".") for author in authors)
    assert ["Industrial Engineering" in author.affiliations[0] for author in authors] == [False, False, True, True]


def test_every_author_of_the_old_scopus_layout_has_an_id_and_an_affiliation(export):
    records = export("scopus-csv/old_layout.csv")
    assert all(author.ids and author.affiliations for record in records for author in record.authors)
    assert (records[2].id, records[2].identifiers["pmid"]) == ("2-s2.0-85123480963", "35064163")


def test_web_of_science_orcids_follow_the_name_and_not_the_order(export):
    record = export("wos-plain/clarivate_2026_sample.txt")[2]
    assert [author.orcid for author in record.authors] == ["0000-0002-8517-9411", "0000-0002-7401-8575"]
    assert all(author.email and author.affiliations for author in record.authors)


@pytest.mark.parametrize(
    ("name", "date", "doi"),
    [
        ("bibtex/nber.bib", "2022-04", "10.3386/w29971"),
        ("ris/wos_bom.ris", "2018-09", "10.1017/S071498081800017X"),
        ("csl-json/zotero_2026.json", "2024-11-13", "10.1016/j.cell.2024.10.022"),
        ("wos-plain/all_databases.ciw", "2020-12-16", "10.1080/20964129.2020.1722034"),
        ("nbib/leading_blank_line.txt", "2020-04-26", "10.1002/jrsm.1411"),
    ],
)
def test_dates_and_dois(export, name, date, doi):
    record = export(name)[0]
    assert (record.date, record.doi) == (date, doi)
