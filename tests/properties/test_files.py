"""Whatever is done to a file, reading it ends in records, bad rows or our own error.

Sources are called directly, since `read_file` turns a plugin's bug into our own error.
"""

import gzip
import io
import json
import zipfile
from contextlib import suppress

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harvester.errors import HarvesterError, InputError
from harvester.normalize.affiliations.ror_dump import read_organizations
from harvester.normalize.cleaning import clean_record
from harvester.sources import BadRow, InputFile, Record, json_objects
from harvester.sources.checking import checked
from harvester.sources.limits import LimitError
from harvester.sources.xlsx import measured
from tests.plugins.formats.test_forms import as_xlsx
from tests.properties.mangling import edited, mangled
from tests.properties.samples import FILES, SOURCES

FEW = settings(max_examples=8)
IN_TURN = sorted((source() for source in SOURCES.values()), key=lambda source: source.generic)
BOOK = as_xlsx([["title", "authors", "year"], ["Kilns", "Ok, Seoyun", "2021"]])
FORMS = {
    "xlsx": BOOK,
    "gzip": gzip.compress(FILES["made_up.ris"], mtime=0),
    "utf-16 lines": FILES["made_up.jsonl"].decode().encode("utf-16"),
    "utf-16 xml": FILES["dblp.xml"].decode().encode("utf-16"),
    "utf-32 reply": FILES["kipris.xml"].decode().encode("utf-32"),
}
SAMPLES = FILES | FORMS
ROR = json.dumps([{"id": "https://ror.org/0zzzzzz01", "names": [{"value": "Kiln Institute", "types": []}]}]).encode()


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("mangled") / "file"


def owner(path, content):
    path.write_bytes(content)
    file = InputFile(path)
    return next((source for source in IN_TURN if source.recognises(file)), None)


def records(path, source):
    items = (checked(item, source.name) for item in source.read(InputFile(path)))
    return [clean_record(item) for item in items if not isinstance(item, BadRow)]


def read_as(path, source, content):
    with suppress(HarvesterError):
        for reader in {source, owner(path, content)} - {None}:
            assert all(isinstance(record, Record) and record.id for record in records(path, reader))


def zipped(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


@pytest.fixture(scope="module")
def owners(path):
    """By sample, the source that finds records in it."""
    return {name: source for name, content in SAMPLES.items() if records(path, source := owner(path, content))}


def test_every_source_has_a_sample(owners):
    assert {source.name for source in owners.values()} == set(SOURCES)


@pytest.mark.parametrize("name", SAMPLES)
@FEW
@given(data=st.data())
def test_a_mangled_file(path, owners, name, data):
    strategy = edited if name in FORMS else mangled
    read_as(path, owners[name], data.draw(strategy(SAMPLES[name])))


@FEW
@given(sheet=mangled(b'<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c></row></sheetData></worksheet>'))
def test_a_mangled_sheet_is_measured(sheet):
    """Reading a workbook turns any failure into our own error."""
    with suppress(LimitError):
        packed = measured(zipped({"xl/sheet.xml": sheet, "xl/sharedStrings.xml": "<sst><si/></sst>"}))
        assert zipfile.ZipFile(io.BytesIO(packed)).read("xl/sheet.xml") == sheet


@FEW
@given(content=mangled(ROR) | edited(gzip.compress(ROR, mtime=0)) | edited(zipped({"ror.json": ROR})))
def test_a_mangled_ror_dump(path, content):
    path.write_bytes(content)
    with suppress(InputError):
        assert msgspec.msgpack.encode(read_organizations(path))  # As the index stores them.


@given(text=st.text('{}[]":,\\ a\n', max_size=30), cut=st.integers(0, 30))
def test_json_objects_are_the_same_wherever_a_piece_ends(text, cut):
    text = '[{"a": "b\\"}", "c": [{}]},\n{"d": ' + json.dumps(text) + "}]"
    assert (
        list(json_objects([text[: cut * 2], text[cut * 2 :]])) == list(json_objects(text)) == list(json_objects([text]))
    )
