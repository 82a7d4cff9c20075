import pytest

from harvester import Harvester
from tests.harvester.growing_site import installed


@pytest.fixture
def growing(tmp_path, monkeypatch):
    """The holdings of the sources `growing` and `second`."""
    with installed(tmp_path / "plugin", monkeypatch) as holdings:
        yield holdings


@pytest.fixture
def default_store(location):
    """The store that commands use in this test."""
    with Harvester() as store:
        yield store
