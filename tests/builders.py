"""Made-up records and works for tests."""

import json
import os
import subprocess
import sys
from collections import defaultdict
from textwrap import dedent

from disambig.blocking import make_blocks
from disambig.clustering import cluster_blocks
from disambig.works import Affiliation, Mention, Work, WorkAuthor
from tests.forking import run_forked

BATTERY_LAB = "Department of Materials Science, Lanmark University, Lanmark, Norway"
HEART_CLINIC = "Department of Cardiology, Elwick General Hospital, Elwick, Canada"
BATTERY_TITLES = [
    "Layered oxide cathodes for sodium batteries",
    "Electrolyte additives that stabilise sodium battery cathodes",
    "Capacity fade of layered cathodes in sodium cells",
    "Hard carbon anodes for long-lived sodium batteries",
]
HEART_TITLES = [
    "Readmission of elderly patients with heart failure",
    "Diuretic therapy and renal function in heart failure patients",
    "Mortality of patients after acute heart failure",
]


def record(record_id, title, names, affiliation="", **fields):
    authors = [name if isinstance(name, dict) else {"name": name} for name in names]
    if affiliation:
        authors = [{"affiliations": [affiliation], **author} for author in authors]
    return {"id": record_id, "title": title, "authors": authors, **fields}


def namesake_records(name="Wei Zhang"):
    """Two people of one name: b0-b3 are by a battery chemist, h0-h2 by a cardiologist."""
    battery = [name, "Ingrid Solvangen", "Tobias Rennquist"]
    heart = ["Maud Ferrowby", name, "Anil Deshmukhar"]
    return [
        *(
            record(f"b{i}", title, battery, BATTERY_LAB, year=2018 + i, venue="Battery Letters")
            for i, title in enumerate(BATTERY_TITLES)
        ),
        *(
            record(f"h{i}", title, heart, HEART_CLINIC, year=2019 + i, venue="Heart Medicine")
            for i, title in enumerate(HEART_TITLES)
        ),
    ]


def write_records(path, records):
    path.write_text("".join(json.dumps(item, ensure_ascii=False) + "\n" for item in records), encoding="utf-8")
    return path


def grouping(rows):
    """Who is with whom, whatever the people's ids."""
    people = defaultdict(set)
    for row in rows:
        if row.person:
            people[row.person].add((row.record, row.position))
    return sorted(map(sorted, people.values()))


def author(name, affiliation="", **fields):
    affiliations = (Affiliation(affiliation, cleaned=affiliation.lower()),) if affiliation else ()
    return WorkAuthor(name, affiliations=affiliations, **fields)


def work(key, *authors, **fields):
    return Work(key=key, authors=tuple(author(a) if isinstance(a, str) else a for a in authors), **fields)


def first_authors(works):
    return [Mention(item, 0) for item in works]


def people(method, mentions):
    """The groups that a method finds, each as the keys of its works."""
    groups = defaultdict(list)
    for (key, _), placement in cluster_blocks(list(make_blocks(mentions).values()), method).items():
        groups[placement.person].append(key)
    return sorted(map(sorted, groups.values()))


def run(*arguments, **variables):
    """The real command, in a process of its own. Python itself may read the variables, so with any it starts anew."""
    arguments = list(map(str, arguments))
    if variables:
        command = [sys.executable, "-m", "harvester", *arguments]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | variables, timeout=120)
    else:
        done = run_forked(arguments, timeout=120)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def labelled_folder(folder, records, labels):
    folder.mkdir()
    write_records(folder / "records.jsonl", records)
    rows = [("record", "position", "block", "person"), *labels]
    (folder / "labels.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    return folder


def lay_out_plugin(folder, name, code):
    """As pip installs a package of one module."""
    (info := folder / f"{name}-1.0.dist-info").mkdir(parents=True)
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(f"[harvester]\n{name} = {name}\n")
    (folder / f"{name}.py").write_text(dedent(code))
