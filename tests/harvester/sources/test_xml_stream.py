import gzip
import tracemalloc

import pytest

from harvester.sources import BadRow, InputFile, Record, files, text_at, xml_stream
from harvester.sources.files import FileError
from harvester.sources.limits import RECORD_TOO_LONG
from harvester.sources.xml_stream import read_xml_records, root_name


def to_record(element):
    return Record(id=element.attrib["id"], title=text_at(element, "."), authors=[])


@pytest.fixture
def stream(tmp_path):
    def save_and_read(content):
        (tmp_path / "saved").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_xml_records(InputFile(tmp_path / "saved"), ["a"], to_record, skipped=["home"])

    return save_and_read


def test_the_root_is_found_behind_any_prolog():
    assert root_name('<?xml version="1.0"?><!-- <b> --><!DOCTYPE set [<!ENTITY e "x">]>\n<set x="') == "set"
    assert root_name("plain text") == ""


@pytest.mark.parametrize("chunk_size", [64, 67, 71, 4096])
def test_records_are_whole_wherever_the_chunks_end(stream, monkeypatch, chunk_size):
    monkeypatch.setattr(files, "_HEAD_SIZE", chunk_size)
    record = '<a id="1">Zo&eacute; &lt;<m:ab>옥</m:ab><![CDATA[<a &eacute;]]></a><!-- <a id="2"> --><a id="3"/><home/>'
    titles = [item.title for item in stream(f'<set xmlns:m="urn:m">{record * 20}</set>')]
    assert titles == ["Zoé <옥<a &eacute;", ""] * 20


def test_a_broken_record_costs_only_itself(stream):
    lines = [b"<set>", b'<a id="1">&unknown;</a>', b'<a id="2">', b"<a/>", b'<a id="4">\xff</a>']
    *bad_rows, record = stream(b"\n".join([*lines, '<a id="5">옥서윤</a></set>'.encode()]))
    assert [row.where for row in bad_rows] == ["line 2", "line 3", "line 4", "line 5"]
    assert all(map(str.__contains__, [row.cause for row in bad_rows], ["unknown", "not closed", "missing", "utf-8"]))
    assert record.title == "옥서윤"


def test_no_dtd_or_declared_entity_is_read(stream, tmp_path):
    (tmp_path / "own.dtd").write_text('<!ENTITY outer "from the DTD">')
    prolog = f'<!DOCTYPE set SYSTEM "{tmp_path}/own.dtd" [<!ENTITY inner SYSTEM "{tmp_path}/own.dtd">]>'
    items = stream(f'{prolog}<set><a id="1">&outer;</a><a id="2">&inner;</a></set>')
    assert [type(item) for item in items] == [BadRow, BadRow]


def test_files_joined_end_to_end(stream):
    assert [item.id for item in stream('<?xml version="1.0"?><set><a id="1"/></set>\n' * 2)] == ["1", "1"]


def test_a_cut_between_records_is_reported_after_them(stream):
    items = stream('<set>\n<a id="1"/>\n')
    assert next(items).id == "1"
    with pytest.raises(FileError, match="line 2: is cut short"):
        next(items)


@pytest.mark.parametrize("form", ["{}", "<![CDATA[<a id='2'/>{}<a id='2'/>]]>", "<!--{}<a id='2'/>-->"])
@pytest.mark.parametrize("chunk_size", [64, 67, 4096])
def test_a_record_past_the_limit_costs_only_itself(stream, monkeypatch, form, chunk_size):
    monkeypatch.setattr(files, "_HEAD_SIZE", chunk_size)
    monkeypatch.setattr(xml_stream, "MAX_RECORD_CHARACTERS", 1000)
    content = form.format("x\n" * 2000)
    long, keyless, record = stream(f'<set><a id="1">{content}</a><a/><a id="3"/></set>')
    assert (long, keyless.where, record.id) == (BadRow("line 1", RECORD_TOO_LONG), "line 2001", "3")


def test_memory_stays_far_below_the_size_of_a_file_of_one_line(stream):
    content = gzip.compress(b"<set>" + (b'<a id="1">' + b"x" * 10_000 + b"</a>") * 2000 + b"</set>", 1)
    tracemalloc.start()
    try:
        count, peak = sum(1 for _ in stream(content)), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert count == 2000 and peak < 6_000_000
