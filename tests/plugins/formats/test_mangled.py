"""Whatever is done to a file, reading it ends in records, bad rows or our own error."""

from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from harvester.errors import InputError
from harvester.sources import BadRow, InputFile, Record
from harvester.sources.checking import checked

NAMES = sorted(path.name for path in (Path(__file__).parent / "files").glob("made_up*"))
MARKS = [*'{}[]()",;:=#@$%\\/|.- \t\n\0', "", " and ", "null", "1e999", "²", "가", "\nER  -\n", "\nAU ", "\\href"]
INSERTS = st.sampled_from([mark.encode() for mark in MARKS]) | st.binary(max_size=3)
EDITS = st.lists(st.tuples(st.integers(0, 1500), st.sampled_from([0, 0, 1, 5, 30, 2000]), INSERTS), max_size=6)


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(edits=EDITS)
def test_a_mangled_file(tmp_path, sources, read, sample, name, edits):
    content = sample(name).encode()
    source_name = read(content)[0].source
    (source,) = [source for source in sources if source.name == source_name]
    for place, removed, inserted in edits:
        start = place % (len(content) + 1)
        content = content[:start] + inserted + content[start + removed :]
    (tmp_path / "mangled").write_bytes(content)
    # Called directly, since `read_file` turns a plugin's bug into our own error.
    with suppress(InputError):
        file = InputFile(tmp_path / "mangled")
        source.recognises(file)
        for item in source.read(file):
            assert isinstance(item, BadRow) or isinstance(checked(item, source.name), Record)
