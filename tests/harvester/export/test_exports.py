import csv
import io
import json

import bibtexparser
import pytest
import rispy

from harvester import Selection
from harvester.errors import NotFoundError, UsageError
from harvester.export import entries
from harvester.export.names import cited_names
from harvester.results import WorkEntryAuthor
from tests.builders import record, run, write_records

JANG = {"name": "장준혁", "orcid": "0000-0002-1825-0097"}
AT_SNU = {**JANG, "affiliations": ["서울대학교 화학부"]}
ADA = {"name": "Ada Quill", "affiliations": ["Lanmark University, Norway"]}
ODD_TITLE = "=SUM(1) of 50% } a_b & #1, @misc{x, ER  - ~"
MADE_UP = [
    record("a", "나트륨 전지", [AT_SNU, ADA], year=2020, venue="Battery Letters", doi="10.5555/a_1", retracted=True),
    record("b", "Sodium cell", [JANG], year=2022, kind="patent", organizations=["서울대학교 산학협력단"]),
    record("c", ODD_TITLE, [ADA, {"name": "Kelp and Owl Society", "is_organization": True}], kind="report"),
]


@pytest.fixture
def store(default_store, tmp_path):
    default_store.import_files(write_records(tmp_path / "in.jsonl", MADE_UP))
    return default_store


def text(export, format, **selection):
    stream = io.StringIO()
    export(stream, Selection(**selection), format=format)
    return stream.getvalue()


def lines(export, **selection):
    return [json.loads(line) for line in text(export, "jsonl", **selection).splitlines()]


@pytest.mark.parametrize(
    ("selection", "works", "people"),
    [
        ({}, "abc", {"장준혁": 2, "Ada Quill": 2}),
        ({"institution": "Seoul National University"}, "ab", {"장준혁": 2}),
        ({"institution": "https://ror.org/04h9pn542", "kinds": ("patent",)}, "b", {"장준혁": 1}),
        ({"institution": "lanmark university"}, "ac", {"Ada Quill": 2}),
        ({"institution": "Yonsei University"}, "", {}),
        ({"from_year": 2021}, "b", {"장준혁": 1}),
        ({"to_year": 2020}, "a", {"장준혁": 1, "Ada Quill": 1}),
    ],
)
@pytest.mark.parametrize("batch", [1, 500])
def test_selection(store, monkeypatch, selection, works, people, batch):
    monkeypatch.setattr(entries, "BATCH", batch)
    assert "".join(sorted(work["records"][0]["id"] for work in lines(store.export_works, **selection))) == works
    assert sorted((row["name"], row["works"]) for row in lines(store.export_authors, **selection)) == sorted(
        people.items()
    )


def test_csv_is_fit_for_excel(store, tmp_path):
    assert run("export", "authors", "-o", tmp_path / "authors.csv").returncode == 0
    written = (tmp_path / "authors.csv").read_bytes().decode()
    assert written.startswith("\ufeffperson,key,name,")
    jang = next(row for row in csv.DictReader(io.StringIO(written[1:])) if row["name"] == "장준혁")
    assert [jang[name] for name in ("papers", "patents", "retracted", "orcid")] == ["1", "1", "1", JANG["orcid"]]
    printed = run("export", "works").stdout
    works = {row["kind"]: row for row in csv.DictReader(io.StringIO(printed[1:]))}
    assert (printed[0], works["report"]["title"][:7]) == ("\ufeff", "'=SUM(1")
    assert (works["paper"]["authors"], works["paper"]["retracted"]) == ("장준혁; Ada Quill", "yes")
    assert works["patent"]["persons"] == jang["person"]


def test_cell_too_long_for_excel_is_cut(default_store, tmp_path):
    default_store.import_files(write_records(tmp_path / "in.jsonl", [record("a", "", [], abstract="kelp " * 9000)]))
    (row,) = csv.DictReader(io.StringIO(text(default_store.export_works, "csv")))
    assert len(row["abstract"]) < 32_767
    assert row["abstract"].endswith("…")


def test_bibtex_keeps_text_as_text(store):
    library = bibtexparser.parse_string(text(store.export_works, "bibtex", author=store.authors("Ada Quill")[0].id))
    paper, report = sorted(library.entries, key=lambda entry: entry.entry_type)
    assert not library.failed_blocks
    assert (paper["author"], paper["doi"], paper["note"]) == ("장준혁 and Quill, Ada", "10.5555/a_1", "Retracted")
    assert report["author"] == "Quill, Ada and {Kelp and Owl Society}"
    assert report["title"].startswith(r"{=SUM(1) of 50\% \textbraceright{} a\_b \& \#1, @misc\textbraceleft{}x")


def test_ris_and_csl_json(store):
    ris = {item["type_of_reference"]: item for item in rispy.loads(text(store.export_works, "ris"))}
    assert (sorted(ris), ris["JOUR"]["notes"]) == (["JOUR", "PAT", "RPRT"], ["Retracted"])
    csl = {item["type"]: item for item in json.loads(text(store.export_works, "csl-json"))}
    paper = csl["article-journal"]
    assert paper["author"] == [{"literal": "장준혁"}, {"family": "Quill", "given": "Ada"}]
    assert (paper["issued"], paper["status"]) == ({"date-parts": [[2020]]}, "retracted")
    assert json.loads(text(store.export_works, "csl-json", from_year=2030)) == []


@pytest.mark.parametrize("name", ["out.bib", "out.ris", "out.json"])
def test_bibliography_reads_back(store, tmp_path, name):
    assert store.export_works(tmp_path / name) == 3
    read = {(item.kind, item.title, item.year) for item in store.convert(tmp_path / name)}
    assert read == {(work["kind"], work["title"], work["year"]) for work in lines(store.export_works)}


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("Ludwig van Beethoven", ("van Beethoven", "Ludwig", "")),
        ("Jang Jun-hyuk", ("Jang", "Jun-hyuk", "")),
        ("Müller, J.-P.", ("Müller", "J.-P.", "")),
        ("Tobias Rennquist, Jr.", ("Rennquist", "Tobias", "Jr.")),
        ("山田 太郎", ("山田 太郎", "", "")),
    ],
)
def test_names_are_split_as_spelt(name, parts):
    assert cited_names([WorkEntryAuthor(name, None, "", [], False)]) == [parts]


def test_wrong_request_leaves_the_file_alone(store, tmp_path):
    path = tmp_path / "kept.csv"
    path.write_text("kept")
    with pytest.raises(NotFoundError, match="no profile 999"):
        store.export_works(path, Selection(author=999))
    with pytest.raises(UsageError, match="no kind named 'poem'"):
        store.export_works(path, Selection(kinds=("poem",)))
    with pytest.raises(UsageError, match="no format 'ris'; choose from csv, jsonl"):
        store.export_authors(path, format="ris")
    assert path.read_text() == "kept"
    if "://" not in store.location:
        assert run("export", "works", "-o", store.location).returncode == 2
