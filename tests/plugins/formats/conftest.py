from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def sample():
    """The text of one of the made-up files."""
    return lambda name: (Path(__file__).parent / "files" / name).read_text(encoding="utf-8")
