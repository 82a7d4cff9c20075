"""The command that shows the whole way on the bundled example."""

import shlex
import shutil
import sys
from pathlib import Path

import harvester
from harvester import demo as example
from harvester.cli.profiles import print_profile, print_summaries
from harvester.cli.reports import print_resolution
from harvester.cli.terminal import counted, print_table, say


def demo() -> None:
    """Run the whole way, offline, on a made-up example, in a store of its own."""
    path = harvester.Settings.load().data_dir / "demo.db"
    for suffix in ("", "-wal", "-shm"):
        path.with_name(path.name + suffix).unlink(missing_ok=True)
    with harvester.Harvester(path) as store:
        say("1. Reading saved replies of six sites. All people and works in them are made up.", "bold")
        report = store.import_files(*example.replies())
        held = store.status()
        print_table(["Source", "Records"], held.records.items())
        say(f"{counted(sum(held.records.values()), 'record')} describe {counted(held.works, 'work')}.")
        print_resolution(report.resolution)

        namesakes = store.authors(example.NAME)
        _step(f"2. Namesakes told apart: harvester authors {shlex.quote(example.NAME)}")
        print_summaries(namesakes)

        _step(f"3. One person's papers, patent and report: harvester show {namesakes[0].id}")
        print_profile(store.profile(namesakes[0].id))
    _step("Look around:")
    command = (
        "harvester" if shutil.which("harvester") else shlex.quote(str(Path(sys.executable).with_name("harvester")))
    )
    print(f"{command} --db {shlex.quote(str(path))} authors")
    _step("Open the example in the browser:")
    print(f"{command} --db {shlex.quote(str(path))} serve --port 0 --open")


def _step(title: str) -> None:
    say("")
    say(title, "bold")
