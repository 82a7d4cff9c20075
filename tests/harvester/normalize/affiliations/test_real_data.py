"""Against the registry, the gold sets and a KCI export, where those are at hand."""

import csv
import io
import re

import pytest
import xlrd

from harvester.normalize.affiliations import AffiliationMatcher, import_registry
from harvester.normalize.affiliations.organization import ROR_URL
from harvester.normalize.affiliations.registry import load_index
from harvester.normalize.affiliations.tables import built_in_files, read_tables
from harvester.normalize.affiliations.vocabulary import Vocabulary


@pytest.fixture(scope="module")
def data_dir(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ror")
    import_registry(shared / "affiliations" / "organizations.jsonl.gz", folder)
    return folder


def test_built_in_tables_resolve_the_universities_of_a_kci_export(shared, built_in):
    path = shared / "sources" / "exports" / "kci" / "website_export_300.xls"
    sheet = xlrd.open_workbook(path, logfile=io.StringIO()).sheet_by_index(0)
    texts = sheet.col_values(sheet.row_values(0).index("주저자 소속기관"))[1:]
    universities = [text for text in texts if re.search(r"대학|대\b|Univ|과학기술원", text)]
    assert sum(bool(built_in.parse(text).institutions) for text in universities) >= 0.95 * len(universities) > 0


def test_built_in_ror_ids_are_of_the_same_country_in_the_registry(data_dir):
    tables = read_tables(built_in_files())
    index = load_index(data_dir, Vocabulary(tables.words))
    rows = [row for row in tables.organizations if row.id.startswith(ROR_URL)]
    assert [
        row.name for row in rows if row.countries[0] not in index.organization(index.numbers[row.id]).countries
    ] == []


def test_built_in_names_mean_the_same_with_the_registry(data_dir):
    matcher = AffiliationMatcher.open(data_dir)
    rows = read_tables(built_in_files()).organizations
    texts = [(row.id, ", ".join((name, *row.cities[:1]))) for row in rows for name in (row.name, *row.aliases)]
    assert [text for id_, text in texts if [each.id for each in matcher.parse(text).institutions][:1] != [id_]] == []


def test_accuracy_on_crossref_holds(shared, data_dir):
    matcher = AffiliationMatcher.open(data_dir)
    with (shared / "affiliations" / "gold" / "crossref_2024.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["split"] == "train"]
    truth = {(row["affiliation"], id_) for row in rows for id_ in row["ror_ids"].split()}
    found = {(row["affiliation"], each.id) for row in rows for each in matcher.parse(row["affiliation"]).institutions}
    assert len(truth & found) / len(found) >= 0.92
    assert 2 * len(truth & found) / (len(truth) + len(found)) >= 0.90
