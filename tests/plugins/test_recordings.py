"""The built-in sources on real recorded replies, and on the demo's made-up ones."""

import csv
import subprocess
import sys
from importlib.resources import files

import pytest

from harvester.errors import InputError
from harvester.sources import Author
from harvester.sources.reading import read_file

WITH_ERRORS = [f"responses/{site}" for site in ("openalex", "crossref", "kci", "arxiv", "semanticscholar")]
FOLDERS = [*WITH_ERRORS, "responses/pubmed", "responses/dblp", "exports/kci"]


@pytest.mark.parametrize("folder", FOLDERS)
def test_recordings_give_what_is_expected(shared, sources, folder):
    with (shared / "sources/expected.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if row["file"].startswith(folder)]
    assert rows
    for row in rows:
        records = list(read_file(shared / "sources" / row["file"], sources))
        assert len(records) == int(row["records"])
        if records:
            assert records[0].title == row["first_title"]
            assert row["first_authors"] in ("", str(len(records[0].authors)))


@pytest.mark.parametrize("folder", WITH_ERRORS)
def test_recorded_errors_are_errors(shared, sources, folder):
    paths = list((shared / "sources" / folder).glob("*error*"))
    assert paths
    for path in paths:
        with pytest.raises(InputError, match="the site reported an error"):
            list(read_file(path, sources))


def test_kci_search_detail_and_export_agree_on_their_common_articles(shared, sources):
    def leads(name):
        records = read_file(shared / "sources" / name, sources)
        return {
            r.identifiers["kci"]: (r.year, Author(r.authors[0].name, [], r.authors[0].affiliations)) for r in records
        }

    search = leads("responses/kci/articleSearch_10_records.xml")
    assert leads("responses/kci/articleDetail_with_references.xml").items() <= search.items()
    assert len(leads("exports/kci/website_export_300.xls").keys() & search.keys()) > 5


@pytest.mark.parametrize(("name", "count"), [("openalex.json", 8), ("crossref.json", 6), ("kci.xml", 5)])
def test_the_demo_replies_are_read_by_their_sources(sources, name, count):
    records = list(read_file(files("harvester.demo") / "replies" / name, sources))
    assert [record.source for record in records] == [name.partition(".")[0]] * count
    assert all(author.affiliations for record in records for author in record.authors)


def test_importing_the_plugins_is_cheap():
    heavy = {"httpx", "lxml", "chardet", "python_calamine", "xlrd"}
    code = f"import sys, harvester_plugins; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
