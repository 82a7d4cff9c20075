from importlib.resources import files
from pathlib import Path

import harvester_plugins
from harvester.sources import InputFile, Query
from harvester.testing.sources import Case, parametrize_with_checks

SOURCES = []
harvester_plugins.register_sources(SOURCES.append)

FOLDERS = [*Path(__file__).parent.glob("*/files"), Path(str(files("harvester.demo") / "replies"))]
SAMPLES = [path for folder in FOLDERS for path in sorted(folder.iterdir()) if path.is_file() and path.suffix != ".md"]


def owner(path):
    in_turn = sorted(SOURCES, key=lambda source: source.generic)
    return next((source for source in in_turn if source().recognises(InputFile(path))), None)


OWNERS = {path: owner(path) for path in SAMPLES}


def case_of(source):
    files = [path for path in SAMPLES if OWNERS[path] is source]
    if "oai" in source.name:  # These filter the hits themselves, which only a reply can show.
        return Case(source, files=files, replies=[path.read_bytes() for path in files], query=Query())
    return Case(source, files=files)


@parametrize_with_checks(*map(case_of, SOURCES))
def test_contract(case, check):
    check(case)
