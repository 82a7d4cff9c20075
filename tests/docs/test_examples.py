"""Runs the manual's examples that need no network, and holds the others to the commands that exist."""

import re
import shlex
from pathlib import Path

import pytest
from typer.main import get_command

from harvester import Harvester, demo
from harvester.cli.app import app
from tests.builders import run
from tests.docs.packages import DOCS

README = DOCS.parent / "README.md"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def command_lines(page):
    lines = re.findall(r"^(?: {4})?harvester ([^\n|>&]+)", "\n".join(code_lines(page)), re.MULTILINE)
    return [shlex.split(line.removesuffix("\\"), comments=True) for line in lines]


def code_lines(page):
    yield from blocks(page, "sh")
    yield from (line for line in page.read_text(encoding="utf-8").splitlines() if line.startswith("    harvester "))


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HARVESTER_DB", "office.db")
    with Harvester() as store:
        store.import_files(*demo.replies())


def test_python_examples(office, capsys):
    for page in ("python.md", "exports.md", "names.md"):
        [example] = blocks(DOCS / page, "python")
        exec(example, {})
    assert "장준혁" in capsys.readouterr().out
    assert Path("staff.csv").read_text(encoding="utf-8-sig").startswith("person,")


def test_the_readme_s_commands_after_the_harvest(office):
    offline = [line for line in command_lines(README) if line[0] not in ("harvest", "serve")]
    assert [run(*line).returncode for line in offline] == [0] * 4
    assert "Jang" in Path("authors.csv").read_text(encoding="utf-8")


def test_every_command_line_parses():
    lines = [line for page in PAGES for line in command_lines(page)]
    assert len(lines) > 30
    for words in lines:
        command, words = get_command(app), words[2:] if words[0] == "--db" else words
        while hasattr(command, "commands"):
            command = command.commands[words.pop(0)]
        known = {option for parameter in command.params for option in parameter.opts}
        assert {word for word in words if word.startswith("--")} <= known, (command.name, words)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], path
