import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.loopback import Answer, serve

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "source-tutorial.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"^`([\w.]+)`:\n\n```\w+\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
KEY = "made-up-library-key"
# The people are made up.
HITS = [
    {"id": number, "title": title, "year": 2021, "people": [{"name": name, "unit": "Made-up University"}]}
    for number, (title, name) in enumerate(
        [("Celadon glazes", "Ok, Dari"), ("Ash glazes in kilns", "Carberry, Josiah"), ("Salt firing", "Madeup, Erika")]
    )
]


def catalogue(asked):
    if asked.headers.get("x-key") != KEY:
        return Answer({"error": "unknown key"}, 401)
    start = int(asked.params.get("offset", 0))
    return Answer({"total": 3, "next": None if start else 2, "hits": HITS[start : start + 2]})


def python(*arguments, folder, **variables):
    environment = os.environ | {"PYTHONPATH": str(folder.parent / "installed")} | variables
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tutorial") / "package"
    folder.mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir", "--disable-pip-version-check"]
    python("-m", "pip", "install", *offline, "--target", str(folder.parent / "installed"), ".", folder=folder)
    (folder / "harvester_library.py").unlink()  # Only the installed copy may answer.
    return folder


def test_the_source_is_short():
    assert len(FILES["harvester_library.py"].splitlines()) <= 40


def test_the_installed_source_harvests(package):
    command = shlex.split(re.search(r"^harvester harvest .*", PAGE, re.MULTILINE)[0])
    with serve(catalogue) as server:
        python("-m", *command, folder=package, HARVESTER_LIBRARY_URL=server.url, HARVESTER_LIBRARY_KEY=KEY)
    first = {"q": "glazes", "year_from": "2020"}
    assert [asked.params for asked in server.requests] == [first, first | {"offset": "2"}]
    profiles = json.loads(python("-m", "harvester", "authors", "--json", folder=package))
    assert sorted(profile["name"] for profile in profiles) == ["Carberry, Josiah", "Madeup, Erika", "Ok, Dari"]


def test_the_package_s_own_tests_pass(package):
    assert "12 passed" in python("-m", "pytest", "-q", "test_library.py", folder=package)
