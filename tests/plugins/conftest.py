"""All people, works and keys in these tests are made up."""

import json
from types import SimpleNamespace

import pytest

import harvester_plugins
from harvester.sources import Query, client
from harvester.sources.harvesting import harvest_pages
from harvester.sources.reading import read_file
from tests.loopback import serve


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


@pytest.fixture(autouse=True)
def quick_back_off(monkeypatch):
    monkeypatch.setattr(client, "RETRY", client.RETRY.copy_with(backoff_factor=0.0005))


@pytest.fixture
def run():
    """Harvests one source from a loopback server."""

    def harvest(source, values, respond, ledger=None, **query):
        with serve(respond) as server:
            site = source({**values, "url": server.url})
            site.requests_per_second = 10_000
            *pages, outcome = harvest_pages([site], Query(**query), ledger=ledger)
        records = [record for page in pages for record in page.records]
        return SimpleNamespace(
            records=records,
            ids=[record.id for record in records],
            bad_rows=[row for page in pages for row in page.bad_rows],
            outcome=outcome,
            params=[asked.params for asked in server.requests],
        )

    return harvest


@pytest.fixture
def recorded(shared, sources):
    return lambda name: list(read_file(shared / "sources/responses" / name, sources))
