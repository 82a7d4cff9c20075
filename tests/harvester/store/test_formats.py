"""What users stored with a released version opens whole in this one."""

import json
from pathlib import Path

import pytest

from harvester import Harvester
from harvester.errors import ContradictionError
from harvester.store import migrations
from tests.harvester.store.next_format import add_next_format, has_next_format
from tests.harvester.store.released import FOLDER, FORMATS, contents, unpacked


def as_far_as(found, expected):
    """Later versions may tell more."""
    if isinstance(expected, dict):
        return {key: as_far_as(found[key], expected[key]) for key in expected}
    if isinstance(expected, list):
        return [as_far_as(*pair) for pair in zip(found, expected, strict=True)]
    return found


def test_the_present_format_has_its_store():
    assert FORMATS[-1] == migrations.latest_format()


@pytest.mark.parametrize("name", FORMATS)
def test_it_opens_whole_and_its_decisions_still_bind(name, tmp_path):
    expected = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    with Harvester(unpacked(name, tmp_path)) as store:
        assert as_far_as(contents(store), expected) == expected
        store.resolve(everything=True)
        person = {(row.record, row.position): row.person for row in store.mentions()}
        assert person["b0", 1] == person["h0", 0]
        assert person["b0", 0] != person["b3", 0] == person["h2", 1]
        assert [(found.id, found.name) for found in store.authors("staff-7")] == [(person["b0", 0], "張偉")]
        with pytest.raises(ContradictionError):
            store.decisions.merge(person["b0", 0], person["h0", 1])
        store.decisions.undo(store.decisions.history()[0].id)
        assert store.work_of("m").title == "Not ours"


def test_a_file_is_backed_up_before_it_is_migrated(tmp_path, monkeypatch, caplog):
    path = unpacked(FORMATS[-1], tmp_path)
    with Harvester(path) as store:
        before = contents(store)
    backup = Path(f"{path}.format-{FORMATS[-1]}.backup")
    with monkeypatch.context() as later, caplog.at_level("INFO", "harvester"):
        add_next_format(tmp_path, later)
        assert has_next_format(str(path))
    assert f"backed up as {backup}" in caplog.text
    with Harvester(backup) as store:
        assert contents(store) == before
