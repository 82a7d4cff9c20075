import json
from functools import partial

import pytest

from harvester import Harvester
from tests.builders import lay_out_plugin, namesake_records, run, write_records

OUTSIDE = """
    from disambig.method import Clustering, Method, MethodSpec
    from harvester.sources import Author, Record, Source, hookimpl

    class Shelf(Source):
        name = "shelf"
        description = "A list of books"

        def recognises(self, file):
            return file.head.startswith("SHELF")

        def read(self, file):
            yield Record(id="1", title="On Shelves", authors=[Author("Ada Quill")])

    class Lump(Method):
        def cluster(self, batch):
            return Clustering([0] * len(batch))

    class Crash(Method):
        def cluster(self, batch):
            raise KeyError("oops")

    @hookimpl
    def register_sources(register):
        register(Shelf)

    @hookimpl
    def register_methods(register):
        register(MethodSpec("lump", "Everyone is one person", "outside:Lump"))
        register(MethodSpec("crash", "Fails", "outside:Crash"))
        register(MethodSpec("heavy", "Absent", "outside:Lump", ("no_such_library",), "pip install it", rank=99))
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"))
    return partial(lay_out_plugin, tmp_path / "site")


def test_outside_source_reads_its_files(install, tmp_path):
    install("outside", OUTSIDE)
    (tmp_path / "books").write_text("SHELF\n")
    converted = json.loads(run("convert", tmp_path / "books").stdout)
    assert (converted["source"], converted["title"]) == ("shelf", "On Shelves")


def test_outside_method_runs_and_is_bound_by_the_rules(install, tmp_path):
    install("outside", OUTSIDE)
    records = namesake_records()
    records[0]["authors"].append({"name": "Wei Zhang"})
    assert run("import", write_records(tmp_path / "in.jsonl", records), "--method", "lump").returncode == 0
    assert [found["works"] for found in json.loads(run("authors", "Wei Zhang", "--json").stdout)] == [7, 1]


def test_method_that_fails_or_lacks_a_library_is_named(install, tmp_path):
    install("outside", OUTSIDE)
    path = write_records(tmp_path / "in.jsonl", namesake_records())
    crashed = run("import", path, "--method", "crash")
    assert crashed.returncode == 3
    assert crashed.stderr.startswith("error: the method crash failed: KeyError: 'oops'. The records are stored")
    assert "run `harvester resolve`" in run("authors").stderr
    assert "needs no_such_library. pip install it" in run("resolve", "--method", "heavy").stderr
    assert "Resolved 21 mentions" in run("resolve").stdout


@pytest.mark.parametrize(
    "code",
    [
        "import no_such_library",
        "def (",
        "from harvester.sources import hookimpl\n@hookimpl\ndef register_sources(register): register(42)",
        "from harvester.sources import hookimpl\n@hookimpl\ndef register_sources(wrong_argument): pass",
    ],
)
def test_broken_plugin_is_named_and_stops_nothing_else(install, code):
    install("broken", code)
    install("outside", OUTSIDE)
    done = run("sources", "--json")
    assert done.returncode == 0
    assert "the plugin broken failed to load" in done.stderr
    assert {"shelf", "openalex", "crossref", "kci"} <= {source["name"] for source in json.loads(done.stdout)}


@pytest.mark.parametrize("command", [["--help"], ["methods"], ["authors", "Wei Zang", "--topic", "heart"]])
def test_listing_and_searching_import_no_model_library(command, tmp_path):
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", namesake_records()))
    done = run(*command, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert (done.returncode, "harvester" in imported) == (0, True)
    assert imported.isdisjoint({"lightgbm", "gensim", "torch", "sklearn", "scipy"})
