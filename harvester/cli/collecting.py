"""The commands that fill the store: harvest, import and resolve."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Exit, Option

import harvester
from harvester.cli.options import DONE_IN_PART, Db, Jobs, Json, Method, open_store
from harvester.cli.terminal import complain, counted, note, print_json, print_table, say
from harvester.results import Report, Resolution, Run


def harvest(
    context: Context,
    words: Annotated[list[str] | None, Argument(help="Words to search for.", show_default=False)] = None,
    author: Annotated[str, Option(metavar="NAME", help="An author's name.")] = "",
    source: Annotated[
        list[str] | None, Option(metavar="NAME", help="May be repeated. By default, all that are ready.")
    ] = None,
    limit: Annotated[int | None, Option(min=1, help="The most records to take from each source.")] = None,
    from_year: Annotated[int | None, Option(min=1000, max=9999, metavar="YEAR", help="The first year.")] = None,
    to_year: Annotated[int | None, Option(min=1000, max=9999, metavar="YEAR", help="The last year.")] = None,
    method: Method = "auto",
    jobs: Jobs = 1,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Collect records from sites and update the profiles."""
    query = harvester.Query(" ".join(words or ()), author, from_year, to_year, limit)
    with open_store(context, db) as store:
        report = store.harvest(query, source or (), method=method, jobs=jobs)
    _finish(report, as_json)


def import_files(
    context: Context,
    files: Annotated[list[Path], Argument(help="The format of each is detected from its content.", readable=False)],
    method: Method = "auto",
    jobs: Jobs = 1,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Read records from files and update the profiles."""
    with open_store(context, db) as store:
        report = store.import_files(*files, method=method, jobs=jobs)
    _finish(report, as_json)


def resolve(
    context: Context,
    everything: Annotated[bool, Option("--all", help="Also the blocks that have not changed.")] = False,
    method: Method = "auto",
    jobs: Jobs = 1,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Cluster the blocks that have changed."""
    with open_store(context, db) as store:
        resolution = store.resolve(everything=everything, method=method, jobs=jobs)
    if as_json:
        print_json(resolution)
    elif resolution.blocks or everything:
        print_resolution(resolution)
    else:
        say("No block has changed. `resolve --all` clusters every block again.")


def print_resolution(resolution: Resolution) -> None:
    if resolution.failure:
        return
    if not resolution.blocks:
        say("No profile has changed.")
        return
    mentions, blocks = counted(resolution.mentions, "mention"), counted(resolution.blocks, "block")
    say(f"Resolved {mentions} in {blocks} into {counted(resolution.profiles, 'profile')} with {resolution.method}.")


def _finish(report: Report, as_json: bool) -> None:
    failed = all(run.failure and not run.got for run in report.runs)
    if as_json:
        print_json(report)
    elif not failed:
        rows = [(run.source, run.got, run.new, run.changed, run.skipped) for run in report.runs]
        print_table(["From", "Records", "New", "Changed", "Skipped"], rows)
        print_resolution(report.resolution)
    for run in report.runs:
        if run.failure:
            complain(_failure(run))
        if run.skipped:
            note(f"{run.source}: {counted(run.skipped, 'bad row')} skipped, {counted(run.got, 'record')} kept")
    if report.resolution.failure:
        complain(f"{report.resolution.failure}. The records are stored; `harvester resolve` makes their profiles")
    if not report.complete:
        raise Exit(1 if failed else DONE_IN_PART)


def _failure(run: Run) -> str:
    if run.action == "import":
        return run.failure
    expected = "an unknown number" if run.expected is None else f"{run.expected:,}"
    return f"{run.source} was cut short: got {run.got:,}, expected {expected}: {run.failure}"
