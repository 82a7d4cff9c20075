import csv
import io
import json

import pytest

from harvester import Harvester
from tests.builders import namesake_records, record, run, write_records


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.fixture
def namesakes(tmp_path):
    return write_records(tmp_path / "in.jsonl", namesake_records())


def test_demo_tells_namesakes_apart_and_joins_one_person_across_sources(tmp_path):
    done = run("demo", HARVESTER_DB=str(tmp_path / "mine.db"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "made up" in done.stdout
    assert "crossref, kci, openalex" in done.stdout
    for part in ("7 papers", "1 patent", "kipris, ntis", "1 report", "ntis, scienceon", "장준혁", "JANG, Jun Hyeok"):
        assert part in done.stdout
    assert not (tmp_path / "mine.db").exists()
    found = json.loads(run("--db", tmp_path / "data" / "demo.db", "authors", "장준혁", "--json").stdout)
    assert [(item["works"], item["institution"]) for item in found] == [
        (9, "Chungbuk National University"),
        (4, "Pohang University of Science and Technology"),
    ]


def test_import_authors_show_status(namesakes, tmp_path):
    db = tmp_path / "new folder" / "store.db"
    assert run("import", namesakes, "--db", db).returncode == 0
    listing = run("authors", "Wei", "Zhang", "--db", db).stdout.splitlines()
    assert len(listing) == 4
    shown = run("show", listing[2].split()[0], "--db", db).stdout
    for part in ("Ingrid Solvangen", "2018-2021", "4 papers", "Hard carbon anodes", "jsonl"):
        assert part in shown
    assert shown.splitlines()[-1].startswith("Resolved with")
    status = json.loads(run("status", "--json", HARVESTER_DB=str(db)).stdout)
    assert (status["records"], status["works"], status["profiles"]) == ({"jsonl": 7}, 7, 6)


@pytest.mark.parametrize("command", ["import", "convert", "cluster"])
def test_bad_row_is_named_and_the_good_ones_are_kept(namesakes, command):
    lines = namesakes.read_text().splitlines()
    namesakes.write_text("\n".join([*lines[:2], '{"id": "x", "title": "No authors"}', *lines[2:]]))
    done = run(command, namesakes)
    assert done.returncode == 3
    assert "in.jsonl, line 3: lacks 'authors'" in done.stderr
    assert "1 bad row skipped" in done.stderr
    assert "h2" in (run("export", "mentions") if command == "import" else done).stdout


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["import", "absent.jsonl"], 1, "absent.jsonl"),
        (["convert", "absent.jsonl"], 1, "absent.jsonl"),
        (["show", "99999999999999999999999"], 1, "no profile"),
        (["export", "mentions", "--output", "absent/out.csv"], 1, "absent/out.csv"),
        (["resolve", "--method", "magic"], 2, "magic"),
        (["authors", "\udcff"], 2, "not valid text"),
        (["export", "mentions", "--output", "absent/"], 2, "names a folder"),
        (["copy", "absent/"], 2, "names a folder"),
        (["audit", "--csv", "--json"], 2, "not both"),
        (["harvest"], 2, "say what to harvest"),
        (["harvest", "x", "--from-year", "2020", "--to-year", "2010"], 2, "after the last"),
    ],
)
def test_failure_is_one_line(arguments, status, cause):
    Harvester().close()
    done = run(*arguments)
    assert (done.returncode, done.stdout) == (status, "")
    assert cause in done.stderr
    assert len(done.stderr.splitlines()) == 1


def test_output_never_overwrites_what_is_read(namesakes, tmp_path):
    db, before = tmp_path / "store.db", namesakes.read_bytes()
    run("import", namesakes, "--db", db)
    assert run("export", "works", "--format", "csv", "--db", db, "--output", db).returncode == 2
    assert "holds the store" in run("export", "mentions", "--db", db, "--output", f"{db}-wal").stderr
    assert run("cluster", namesakes, "--output", namesakes).returncode == 2
    assert namesakes.read_bytes() == before
    assert "7 records" in run("status", "--db", db).stdout


def test_harvested_text_stays_text(tmp_path):
    title = "[bold red]Loud[/bold red] [/oops] :smile: \x1b[2J"
    run("import", write_records(tmp_path / "in.jsonl", [record("=1+1", title, ["Ada Quill", "@SUM(A1)"])]))
    shown = run("show", json.loads(run("authors", "Ada Quill", "--json").stdout)[0]["id"]).stdout
    assert "[bold red]Loud[/bold red] [/oops] :smile:" in shown
    assert "\x1b" not in shown
    exported = run("export", "mentions").stdout
    assert [(row["record"], row["name"]) for row in rows_of(exported)] == [
        ("'=1+1", "Ada Quill"),
        ("'=1+1", "'@SUM(A1)"),
    ]
    (tmp_path / "only.csv").write_text(exported)
    assert run("cluster", tmp_path / "in.jsonl", "--only", tmp_path / "only.csv").returncode == 0


def test_cluster_only_lists_what_was_asked_and_names_what_is_unknown(namesakes, tmp_path):
    (tmp_path / "only.csv").write_text("Record;Position\nb0;0\nh0;1\nb3;0\nzz;0\nb1;9\n", encoding="utf-16")
    done = run("cluster", namesakes, "--only", tmp_path / "only.csv", "--output", tmp_path / "out.csv")
    assert done.returncode == 3
    assert "line 5: there is no record 'zz'" in done.stderr
    assert "line 6: the record 'b1' has no author at position '9'" in done.stderr
    first, second, third = rows_of((tmp_path / "out.csv").read_text())
    assert list(first) == ["record", "position", "person"]
    assert first["person"] == third["person"] != second["person"]
    assert not (tmp_path / "data").exists()


def test_id_in_two_sources_needs_a_source_column(tmp_path):
    records = [record("1", "Kelp", ["Ada Quill"], source="a"), record("1", "Owls", ["Bo Rennquist"], source="b")]
    path = write_records(tmp_path / "in.jsonl", records)
    assert [row["source"] for row in rows_of(run("cluster", path).stdout)] == ["a", "b"]
    (tmp_path / "only.csv").write_text("source,record,position\n,1,0\nb,1,0\n")
    done = run("cluster", path, "--only", tmp_path / "only.csv")
    assert "add a column `source`" in done.stderr
    assert len(rows_of(done.stdout)) == 1


def test_convert_cleans_and_keeps_repeats(tmp_path):
    given = record("a", "TiO<sub>2</sub>", ["Ada Quill"], doi="https://doi.org/10.5555/ABC")
    lines = run("convert", write_records(tmp_path / "in.jsonl", [given, given])).stdout.splitlines()
    expected = {"source": "jsonl", "id": "a", "kind": "paper", "title": "TiO2", "doi": "10.5555/abc"}
    assert list(map(json.loads, lines)) == [{**expected, "authors": [{"name": "Ada Quill"}]}] * 2


def test_affiliations_match_gives_a_row_for_each(tmp_path):
    (tmp_path / "in.csv").write_text('staff,affiliation\n1,충북대학교 산학협력단\n2,\n3,"Norvane Pumps, Oslo"\n')
    rows = rows_of(run("affiliations", "match", tmp_path / "in.csv").stdout)
    assert [(row["staff"], row["institutions"]) for row in rows] == [
        ("1", "Chungbuk National University"),
        ("2", ""),
        ("3", ""),
    ]
    assert [row["ror_ids"] for row in rows] == ["https://ror.org/02wnxgj78", "", ""]
