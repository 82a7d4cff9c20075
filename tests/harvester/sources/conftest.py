import pytest

from harvester.sources import client


@pytest.fixture(autouse=True)
def quick_back_off(monkeypatch):
    monkeypatch.setattr(client, "RETRY", client.RETRY.copy_with(backoff_factor=0.0005))
