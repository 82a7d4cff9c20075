"""All people, works and keys in these tests are made up."""

from pathlib import Path

import pytest


@pytest.fixture
def sample():
    return lambda name: (Path(__file__).parent / "files" / f"made_up_{name}").read_text(encoding="utf-8")
