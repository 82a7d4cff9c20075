from contextlib import closing

import pytest

from harvester import Harvester
from harvester.errors import UsageError
from harvester.store.database import Database
from harvester.store.state import set_state
from tests.builders import record, run, write_records
from tests.harvester.store.released import FORMATS, contents, unpacked


@pytest.fixture
def office(tmp_path):
    return unpacked(FORMATS[-1], tmp_path)


def test_a_copy_holds_all_and_goes_on_with_the_same_ids(office, location, tmp_path):
    done = run("copy", location, "--db", office)
    assert (done.returncode, "made-up-password" in done.stdout) == (0, False)
    arrival = write_records(tmp_path / "in.jsonl", [record("n", "Kelp forests", ["Ada Quill"])])
    with Harvester(office) as original, Harvester(location) as copy:
        assert contents(copy) == contents(original)
        for store in (original, copy):
            store.import_files(arrival)
            store.decisions.undo(1)
        assert list(copy.mentions()) == list(original.mentions())


def test_a_backup_of_a_store_in_use_has_what_was_committed(office, location, tmp_path):
    with Harvester(office) as original:
        original.copy_to(location)
        with closing(Database(location)) as database, database.writing() as connection:
            set_state(connection, "last change", "999")
            saved = run("backup").stdout.removeprefix("Saved as ").partition(", which")[0]
        with Harvester(saved) as backup:
            assert (contents(backup), backup.decisions.seen().through < 999) == (contents(original), True)


@pytest.mark.parametrize("is_there", [True, False])
def test_a_backup_into_a_folder_is_named_after_the_store(office, tmp_path, is_there):
    folder = tmp_path / "backups"
    if is_there:
        folder.mkdir()
    assert run("backup", folder if is_there else f"{folder}/", "--db", office).returncode == 0
    [saved] = folder.glob(f"{office.stem}-*.db")
    with Harvester(office) as original, Harvester(saved) as backup:
        assert contents(backup) == contents(original)


@pytest.mark.parametrize(("slash", "cause"), [("", "a backup overwrites nothing"), ("/", "is a file, and no folder")])
def test_a_backup_leaves_an_earlier_one_alone(office, tmp_path, slash, cause):
    (earlier := tmp_path / "monday").write_bytes(office.read_bytes())
    done = run("backup", f"{earlier}{slash}", "--db", office)
    assert (done.returncode, cause in done.stderr) == (2, True)


def test_no_store_is_overwritten(office, location):
    with Harvester(office) as original:
        original.copy_to(location)
        for target in (location, office):
            with pytest.raises(UsageError, match="holds a store already"):
                original.copy_to(target)


def test_a_store_that_is_not_there_is_not_backed_up(tmp_path):
    done = run("backup", "--db", tmp_path / "ofice.db")
    assert (done.returncode, "there is no store at" in done.stderr) == (1, True)
