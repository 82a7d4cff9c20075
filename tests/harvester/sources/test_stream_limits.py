"""What must still stream within the limits, and the ROR dump past them. All of it is made up."""

import gzip
import io
import random
import zipfile

import pytest

from harvester.errors import InputError
from harvester.normalize.affiliations.ror_dump import read_organizations
from harvester.sources import BadRow, InputFile
from harvester.sources.delimited import delimited_rows
from harvester.sources.limits import MAX_DOCUMENT_BYTES, MB


def test_a_dump_may_be_larger_than_a_document(tmp_path):
    lines = b"".join(random.Random(number).randbytes(50).hex().encode() * 10 + b"\n" for number in range(1100))
    (tmp_path / "dump").write_bytes(gzip.compress(lines, 1) * 65)
    assert sum(len(line) for _, line in InputFile(tmp_path / "dump").lines()) > MAX_DOCUMENT_BYTES


def test_a_flood_of_lines_is_refused_long_before_it_is_large(tmp_path):
    (tmp_path / "flood").write_bytes(gzip.compress(b"\n" * 3 * MB))
    with pytest.raises(InputError, match="expands more than the limit"):
        InputFile(tmp_path / "flood").read_bytes()


def test_each_line_of_a_row_that_never_ends_is_a_bad_row():
    rows = list(delimited_rows(enumerate(['a","b'] * 20_000), ",", 2))
    assert len(rows) == 20_000 and all(isinstance(row, BadRow) for row in rows)


def zipped(content, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        archive.writestr("ror.json", content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: zipped(b" " * 65 * MB), "expands more than the limit"),
        (lambda: zipped(b"[]", zipfile.ZIP_BZIP2), "unusual method"),
        (lambda: gzip.compress(b" " * MB) * 4000, "expands more than the limit"),
        (lambda: b'[{"id": "' + b"x" * 3 * MB, "longer than the limit of 1,000,000 characters"),
        (lambda: b"[" * MB, "nested deeper than the limit"),
    ],
)
def test_a_ror_dump_past_a_limit(tmp_path, content, cause):
    (tmp_path / "dump").write_bytes(content())
    with pytest.raises(InputError, match=cause):
        read_organizations(tmp_path / "dump")
