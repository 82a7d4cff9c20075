"""A mistyped store, settings file or output name is told of, and costs no file."""

import subprocess
import sys

import pytest

from harvester import Harvester
from tests.builders import run


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (folder := tmp_path / "office").mkdir()
    monkeypatch.chdir(folder)
    return folder


@pytest.mark.parametrize(
    "line",
    [
        *(f"export {what} -o kept" for what in ("authors", "works", "mentions", "decisions")),
        *("schedule run --once", "schedule remove weekly", "train --from-store"),
        *("merge 1 2", "confirm kept", "same-work a b", "take-back 1", "undo 1"),
    ],
)
def test_a_command_that_needs_a_store_fails_without_one(folder, line):
    (kept := folder / "kept").write_text("kept")
    done = run(*line.split(), "--db", "typo.db")
    assert (done.returncode, done.stdout, done.stderr) == (1, "", "error: there is no store at typo.db\n")
    assert (list(folder.iterdir()), kept.read_text()) == ([kept], "kept")


@pytest.mark.parametrize("line", ["resolve", "schedule list", "export mentions"])
def test_a_harmless_command_warns_and_makes_no_store(folder, line):
    done = run("--db", "typo.db", *line.split())
    assert (done.returncode, "there is no store at typo.db" in done.stderr, list(folder.iterdir())) == (0, True, [])


def test_the_worker_says_that_it_made_a_store():
    command = [sys.executable, "-m", "harvester", "schedule", "run", "--db", "new.db"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as worker:
        try:
            assert "new.db, so a new one was made" in worker.stderr.readline()
        finally:
            worker.kill()


def test_a_missing_settings_file_is_warned_of_once():
    Harvester().close()
    done = run("status", HARVESTER_CONFIG="typo.toml")
    assert (done.returncode, done.stderr.count("there is no settings file at typo.toml")) == (0, 1)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("export authors -o a.json", "no .json file; end the name in .csv or .jsonl, or give --format"),
        ("export works -o a.csv.gz", "no .gz file; end the name in .csv or .jsonl or .bib or .ris or .json, or give"),
        ("export mentions -o a.jsonl", "no .jsonl file; end the name in .csv\n"),
        ("export decisions -o a.csv", "no .csv file; end the name in .jsonl\n"),
        ("cluster in.jsonl -o a.TSV", "no .tsv file"),
        ("affiliations match in.csv -o a.xlsx", "no .xlsx file"),
    ],
)
def test_a_name_that_promises_another_format_is_refused(folder, line, advice):
    Harvester().close()
    done = run(*line.split())
    assert (done.returncode, advice in done.stderr, list(folder.iterdir())) == (2, True, [])


@pytest.mark.parametrize(("name", "format"), [("a.txt", ""), ("staff.2024", ""), ("a", ""), ("a.tsv", "csv")])
def test_other_names_and_a_given_format_are_taken(folder, name, format):
    with Harvester() as store:
        store.export_authors(name, format=format)
    assert (folder / name).read_text(encoding="utf-8-sig").startswith("person,")
