"""Commands say what they did, and what they left out."""

import json
from datetime import UTC, datetime

import pytest
from typer.main import get_command

from harvester import Harvester
from harvester.cli import terminal
from harvester.cli.app import app
from harvester.cli.reports import print_history
from harvester.results import MentionRef, Run
from tests.builders import namesake_records, record, run, write_records


@pytest.fixture
def store(tmp_path):
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", namesake_records()))
        yield store


def test_import_names_the_run_and_take_back_tells_its_effect(store, tmp_path):
    imported = run("import", write_records(tmp_path / "wrong.jsonl", [record("w", "Kelp", ["Ada Quill"])]))
    header, _, row = imported.stdout.splitlines()[:3]
    assert (header.split()[0], row.split()[0]) == ("Run", "2")
    assert "had 8 records and 7 profiles; it now has 7 records and 6 profiles" in run("take-back", 2).stdout
    assert len(json.loads(run("take-back", 1, "--json").stdout)["decisions"]) == 1


def test_exports_count_what_they_wrote_and_loaded_decisions_wait(store, tmp_path):
    store.decisions.merge(*(found.id for found in store.authors("Wei Zhang")))
    mentions, decisions = tmp_path / "mentions.csv", tmp_path / "decisions.jsonl"
    assert run("export", "mentions", "-o", mentions).stderr == f"Wrote 21 mentions to {mentions}.\n"
    assert run("export", "decisions", "-o", decisions).stderr == f"Wrote 1 decision to {decisions}.\n"
    assert "lacks: 1 decision." in run("load-decisions", decisions, "--db", tmp_path / "new.db").stdout
    assert "Waiting" not in run("load-decisions", decisions).stdout


def test_the_audit_s_csv_tells_of_the_pairs_that_it_leaves_out(store):
    store.decisions.split(store.authors("Wei Zhang")[0].id, [MentionRef("b3", 0)])
    with store._database.writing() as connection:  # As if a method had parted them.
        connection.exec_driver_sql("UPDATE anchor SET is_live = 0")
    assert "leaves out 1 pair of profiles" in run("audit", "--csv").stderr


def test_status_lists_all_runs_for_0(store):
    assert len(json.loads(run("status", "--runs", 0, "--json").stdout)["runs"]) == 1


def test_counts_are_grouped_and_ids_are_not(capsys, monkeypatch):
    monkeypatch.setattr(terminal.out, "width", 400)
    print_history([Run(id=2022, action="import", source="a", started=datetime.now(UTC), got=1011, new=1011)], {})
    row = capsys.readouterr().out.splitlines()[-1].split()
    assert (row[0], row.count("1,011")) == ("2022", 2)


def test_help_shows_no_python_types():
    assert "<" not in run("--help").stdout + run("import", "--help").stdout


def test_help_names_the_value_of_every_option():
    commands = [get_command(app)]
    for command in commands:
        commands += getattr(command, "commands", {}).values()
        options = [each for each in command.params if each.param_type_name == "option" and not each.is_flag]
        assert [each.name for each in options if not each.metavar] == [], command.name
