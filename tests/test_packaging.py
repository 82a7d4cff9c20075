"""`pyproject.toml` names each package, since `plugins/` is installed under another name."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_package_is_shipped():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]
    folders = {name: settings["package-dir"].get(name, name) for name in settings["packages"] if "." not in name}
    found = {
        ".".join([name, *module.parent.relative_to(ROOT / folder).parts])
        for name, folder in folders.items()
        for module in (ROOT / folder).rglob("*.py")
    }
    assert found - set(settings["packages"]) == set()
