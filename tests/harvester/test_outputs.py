"""Where the exports of the Python API write."""

from io import StringIO
from operator import attrgetter

import pytest

from harvester import Harvester, MentionRef
from harvester.errors import UsageError
from tests.builders import namesake_records, write_records

each_export = pytest.mark.parametrize("name", ["export_authors", "export_works", "decisions.export"])


@pytest.fixture
def store(tmp_path):
    with Harvester(tmp_path / "store.db") as opened:
        opened.import_files(write_records(tmp_path / "in.jsonl", namesake_records()))
        opened.decisions.keep(MentionRef("b0", 0))
        yield opened


def test_decisions_go_to_a_path_as_to_a_stream(store, tmp_path):
    stream, path = StringIO(), tmp_path / "dec.jsonl"
    assert store.decisions.export(stream) == store.decisions.export(str(path)) == 1
    assert path.read_text(encoding="utf-8") == stream.getvalue()


@each_export
def test_no_export_overwrites_the_store(store, tmp_path, name):
    (tmp_path / "link.jsonl").symlink_to(store.location)
    for path in (store.location, f"{store.location}-wal", tmp_path / "link.jsonl"):
        with pytest.raises(UsageError, match="holds the store"):
            attrgetter(name)(store)(path)
    assert store.status().works == 7


@each_export
def test_a_failed_export_leaves_the_earlier_file(store, tmp_path, monkeypatch, name):
    def full_disk(_):
        raise OSError("no space left")

    (path := tmp_path / "out.jsonl").write_text("earlier")
    monkeypatch.setattr("harvester.export.tables.json_line", full_disk)
    with pytest.raises(OSError, match="no space left"):
        attrgetter(name)(store)(path)
    assert path.read_text() == "earlier"
    assert not list(tmp_path.glob(".unfinished-*"))


@each_export
def test_an_unwritable_path_raises_an_os_error(store, tmp_path, name):
    for path in (tmp_path, tmp_path / "absent" / "out.jsonl"):
        with pytest.raises(OSError) as raised:
            attrgetter(name)(store)(path)
        assert raised.value.filename == str(path)


def test_a_refused_suffix_is_told_with_the_path_as_given(store, tmp_path):
    with pytest.raises(UsageError) as raised:
        store.export_works(tmp_path / "works.xlsx")
    assert str(tmp_path / "works.xlsx") in str(raised.value)


def test_a_private_file_stays_private_and_a_link_a_link(store, tmp_path):
    (path := tmp_path / "out.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(path)
    store.export_authors(path)
    store.export_works(link)
    assert (path.stat().st_mode & 0o777, link.is_symlink()) == (0o600, True)
    assert path.read_text(encoding="utf-8-sig").startswith("work,")
