import json

import pytest

import harvester_plugins
from harvester.sources.reading import read_file


@pytest.fixture
def sources():
    registered = []
    harvester_plugins.register_sources(registered.append)
    return [source() for source in registered]


@pytest.fixture
def read(tmp_path, sources):
    """Saves bytes, text or JSON as a file and reads it with the built-in sources."""

    def save_and_read(content):
        content = content if isinstance(content, bytes | str) else json.dumps(content)
        (tmp_path / "saved").write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(read_file(tmp_path / "saved", sources))

    return save_and_read
