import json
import re
import shlex

import pytest

from tests.builders import labelled_folder, write_records
from tests.docs.packages import DOCS, install, python
from tests.made_up import made_up_world

PAGE = (DOCS / "method-tutorial.md").read_text(encoding="utf-8")


def world(names, seed):
    """Every other name has contract numbers, and nothing else to tell its people by."""
    records, labels = made_up_world(names, seed)
    with_contracts = set(list(dict.fromkeys(name for _, _, name, _ in labels))[::2])
    for number, (record, (_, _, name, person)) in enumerate(zip(records, labels, strict=True)):
        if name in with_contracts:
            author = {"name": name, "ids": {"contract": f"{person}-{number}"}}
            records[number] = {"id": record["id"], "title": "", "authors": [author]}
    return records, labels, with_contracts


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return install(PAGE, tmp_path_factory.mktemp("tutorial"))


def test_the_trained_selector_picks_the_installed_method_where_it_is_best(package):
    labelled_folder(package / "labelled", *world(14, seed=1)[:2])
    records, labels, with_contracts = world(2, seed=2)
    write_records(package / "records.jsonl", records)
    for line in re.findall(r"^harvester .*", PAGE, re.MULTILINE):
        python("-m", *shlex.split(line), folder=package)

    for name in {name for _, _, name, _ in labels}:
        profiles = json.loads(python("-m", "harvester", "authors", name, "--json", folder=package))
        shown = json.loads(python("-m", "harvester", "show", str(profiles[0]["id"]), "--json", folder=package))
        assert (shown["method"] == "staff") == (name in with_contracts), shown["why"]
        assert len(profiles) == 3


def test_the_package_s_own_tests_pass(package):
    assert "9 passed" in python("-m", "pytest", "-q", "test_staff.py", folder=package)
