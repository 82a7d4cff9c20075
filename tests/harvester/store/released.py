"""A small made-up store of each released format, in `formats/`, with what it held when it was written.

These files never change. For a new format, `python -m tests.harvester.store.released` adds its own.
"""

import gzip
import json
import shutil
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec

from harvester import Harvester, MentionRef, Query, Settings, demo
from harvester.results import RecordRef
from harvester.store.migrations import latest_format
from tests.builders import namesake_records, record, write_records

FOLDER = Path(__file__).parent / "formats"
FORMATS = sorted(path.stem for path in FOLDER.glob("*.json"))


def unpacked(name, folder):
    path = folder / f"{name}.db"
    path.write_bytes(gzip.decompress((FOLDER / f"{name}.db.gz").read_bytes()))
    return path


def contents(store):
    mentions, status = list(store.mentions()), msgspec.structs.replace(store.status(runs=100), store="")
    found = {
        "status": status,
        "mentions": mentions,
        "listed": store.authors(limit=None),
        "profiles": [store.profile(person) for person in sorted({row.person for row in mentions} - {None})],
        "decisions": store.decisions.history(),
        "schedules": store.schedules.list(),
    }
    return json.loads(msgspec.json.encode(found))


def fill(store):
    """Decisions of every kind, an undo, a changed record and a schedule."""

    def person(record_id, position):
        return next(row.person for row in store.mentions() if (row.record, row.position) == (record_id, position))

    decide = store.decisions
    for reply in demo.replies():
        store.import_files(shutil.copy(reply, Path(reply).name))
    others = [record(f"q{n}", title, ["Ada Quill"]) for n, title in enumerate(["Kelp", "Glazes", "Rhyme", "Tides"])]
    store.import_files(write_records(Path("namesakes.jsonl"), [*namesake_records(), *others]))
    store.import_files(write_records(Path("changed.jsonl"), [{**namesake_records()[0], "year": 2017}]))
    mistake = store.import_files(write_records(Path("mistake.jsonl"), [record("m", "Not ours", ["Una Farrowby"])]))
    decide.split(None, [MentionRef("b3", 0)], note="a namesake")
    decide.merge(person("b0", 1), person("h0", 0))
    decide.distinct(person("b0", 0), person("h0", 1))
    decide.reject([MentionRef("h2", 2)])
    decide.move([MentionRef("h2", 1)], person("b3", 0))
    decide.keep([MentionRef("b1", 2)])
    Path("known.csv").write_text("record,position,person\nb0,0,staff-7\nb1,0,staff-7\n")
    decide.confirm("known.csv")
    decide.rename(person("b0", 0), "張偉")
    decide.hide(person("h0", 2))
    decide.undo(decide.hide(person("b0", 2)).decisions[0].id, note="by mistake")
    source = next(row.source for row in store.mentions() if row.record == "q0")
    decide.same_work(RecordRef(source, "q0"), RecordRef(source, "q1"))
    decide.different_works(RecordRef(source, "q2"), RecordRef(source, "q3"))
    decide.take_back(mistake.runs[0].id)
    store.schedules.add("kelp", Query("kelp"), ["arxiv"], cron="0 3 * * 1", zone="Asia/Seoul")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch, chdir(scratch):
        with Harvester("store.db", settings=Settings(user="made-up user", data_dir=Path(scratch))) as store:
            fill(store)
            with (FOLDER / f"{latest_format()}.json").open("x", encoding="utf-8") as file:
                json.dump(contents(store), file, ensure_ascii=False)
        (FOLDER / f"{latest_format()}.db.gz").write_bytes(gzip.compress(Path("store.db").read_bytes()))
