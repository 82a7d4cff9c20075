"""What `harvester.sources` exports is a promise to plugin writers."""

import re
from pathlib import Path

from harvester import sources

ROOT = Path(__file__).parents[3]


def test_every_export_is_documented():
    contract = (ROOT / "docs/source-contract.md").read_text(encoding="utf-8")
    assert [name for name in sources.__all__ if not re.search(rf"`{name}\b", contract)] == []


def test_built_in_plugins_import_only_the_contract():
    code = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "plugins").rglob("*.py"))
    assert set(re.findall(r"^\s*(?:from|import) (harvester\S*)", code, re.MULTILINE)) == {"harvester.sources"}
