"""The commands for recurring harvests."""

from contextlib import suppress
from datetime import UTC, datetime
from typing import Annotated
from zoneinfo import ZoneInfo

from typer import Argument, Context, Exit, Option, Typer

import harvester
from harvester.cli import query_options as asked
from harvester.cli.options import (
    Db,
    Jobs,
    Json,
    Method,
    existing_store,
    missing_store,
    open_store,
    read_store,
    require_store,
)
from harvester.cli.reports import exit_status, print_report, print_troubles
from harvester.cli.stopping import stop_on_signals
from harvester.cli.terminal import counted, note, print_json, print_table, say
from harvester.results import Report, Schedule

commands = Typer(no_args_is_help=True, help="Harvest again and again, by a cron line or at an interval.")
Name = Annotated[str, Argument(help="The schedule's name.")]


@commands.command()
def add(
    context: Context,
    name: Name,
    words: asked.Words = None,
    cron: Annotated[str, Option(metavar="LINE", help="Such as '0 3 * * 1', for Mondays at 03:00.")] = "",
    every: Annotated[str, Option(metavar="INTERVAL", help="Such as 30m, 6h, 1d or 2w.")] = "",
    zone: Annotated[str, Option(metavar="NAME", help="Such as Asia/Seoul. By default, this computer's.")] = "",
    author: asked.AuthorName = "",
    institution: asked.Institution = "",
    orcid: asked.Orcid = "",
    dois: asked.Dois = None,
    doi_file: asked.DoiFile = None,
    urls: asked.Urls = None,
    kinds: asked.Kinds = None,
    from_year: asked.FromYear = None,
    to_year: asked.ToYear = None,
    since: asked.Since = "",
    limit: asked.Limit = None,
    sources: asked.Sources = None,
    method: Method = "auto",
    db: Db = None,
) -> None:
    """Save a query and when to run it."""
    query = asked.make_query(
        words, author, institution, orcid, dois, doi_file, urls, kinds, from_year, to_year, since, limit
    )
    with open_store(context, db) as store:
        added = store.schedules.add(name, query, sources or (), cron=cron, every=every, zone=zone, method=method)
    say(f"Added {added.name}, first due {_time(added)}. `harvester schedule run` runs it.")


@commands.command("list")
def list_schedules(context: Context, as_json: Json = False, db: Db = None) -> None:
    """List the schedules, and when each runs next."""
    with read_store(context, db) as store:
        found = store.schedules.list()
    if as_json:
        print_json(found)
    elif found:
        print_table(["Name", "Query", "Sources", "When", "Next run"], map(_row, found))
    else:
        note("There are no schedules: use `harvester schedule add`.")


@commands.command()
def remove(context: Context, name: Name, db: Db = None) -> None:
    """Remove a schedule. Its records and history stay."""
    with existing_store(context, db) as store:
        store.schedules.remove(name)
    say(f"Removed {name}.")


@commands.command()
def run(
    context: Context,
    once: Annotated[bool, Option("--once", help="Run what is due and end, as for cron or a systemd timer.")] = False,
    jobs: Jobs = 1,
    db: Db = None,
) -> None:
    """Run the schedules as they fall due, until Ctrl-C or SIGTERM."""
    if once:
        require_store(context, db)
    is_new = bool(missing_store(context, db))
    stop = stop_on_signals()
    with harvester.Harvester(db or context.obj) as store:
        if once:
            reports = store.schedules.run_due(jobs=jobs)
            for report in reports:
                _print_run(report)
            raise Exit(exit_status(reports))
        with suppress(KeyboardInterrupt):
            if is_new:
                note(f"There was no store at {store.location}, so a new one was made.")
            note(f"Watching {counted(len(store.schedules.list()), 'schedule')} in {store.location}. Ctrl-C stops.")
            store.schedules.run_forever(stop, jobs=jobs, on_report=_print_run)
    note("Stopped.")


def _print_run(report: Report) -> None:
    if report.runs:
        say(f"{report.runs[0].started.astimezone():%Y-%m-%d %H:%M} {report.runs[0].schedule}", "bold")
    print_report(report)
    print_troubles(report)


def _row(schedule: Schedule) -> tuple[str, ...]:
    from harvester.collect.queries import describe_query

    is_running = schedule.lease_until and schedule.lease_until > datetime.now(UTC)
    when = schedule.cron or f"every {schedule.every}"
    following = "running" if is_running else _time(schedule)
    return schedule.name, describe_query(schedule.query), ", ".join(schedule.sources) or "default", when, following


def _time(schedule: Schedule) -> str:
    return f"{schedule.due.astimezone(ZoneInfo(schedule.zone)):%Y-%m-%d %H:%M} {schedule.zone}"
