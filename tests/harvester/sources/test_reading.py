import pytest

from harvester.errors import InputError
from harvester.sources import BadRow, Record, Source
from harvester.sources.reading import read_file

RECORD = Record(id="a", title="T", authors=[])


class Scripted(Source):
    """Gives its items in turn, and raises those that are errors."""

    name = "scripted"
    description = "A format for tests"

    def __init__(self, *items):
        self.items = items

    def recognises(self, file):
        return file.head.startswith("script")

    def read(self, file):
        for item in self.items:
            if isinstance(item, Exception):
                raise item
            yield item


class Clumsy(Scripted):
    name = "clumsy"

    def recognises(self, file):
        raise RuntimeError("oops")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "input").write_text("script")
    return tmp_path / "input"


def test_a_plugin_error_names_the_file_and_the_plugin(path):
    with pytest.raises(InputError, match=r"input: the scripted plugin failed \(RuntimeError: two lines\)"):
        list(read_file(path, [Scripted(RuntimeError("two\nlines"))]))


def test_records_before_a_plugin_error_are_kept(path):
    record, bad_row = read_file(path, [Scripted(RECORD, RuntimeError("oops"))])
    assert record.key == ("scripted", "a")
    assert "the rest of the file was not read" in bad_row.cause


def test_a_record_of_the_wrong_types_is_a_bad_row(path):
    bad_row, _ = read_file(path, [Scripted(Record(id="b", title=None, authors=[]), RECORD)])
    assert bad_row == BadRow("record 'b'", "Expected `str`, got `null` - at `$.title`")


def test_only_bad_rows_are_an_error(path):
    with pytest.raises(InputError, match="input, line 1: torn; none of the 2 rows can be read"):
        list(read_file(path, [Scripted(BadRow("line 1", "torn"), BadRow("line 2", "wet"))]))


def test_a_plugin_that_fails_to_detect_is_named_but_blocks_no_other(path):
    assert len(list(read_file(path, [Clumsy(), Scripted(RECORD)]))) == 1
    with pytest.raises(InputError, match="the clumsy plugin failed"):
        list(read_file(path, [Clumsy()]))


def test_a_generic_format_is_tried_last(path):
    generic = Scripted()
    generic.generic = True
    assert len(list(read_file(path, [generic, Scripted(RECORD)]))) == 1


def test_an_unknown_format_lists_the_known_ones(path):
    path.write_text("a letter")
    with pytest.raises(InputError, match=r"no known format \(known: scripted\)"):
        list(read_file(path, [Scripted()]))


def test_an_empty_file_has_no_records_and_says_so(path, caplog):
    path.write_text("\n")
    assert list(read_file(path, [])) == []
    assert "input: is empty" in caplog.text
