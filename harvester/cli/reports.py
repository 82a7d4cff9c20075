"""Tells how imports and harvests went."""

from collections.abc import Mapping, Sequence

from harvester.cli.options import DONE_IN_PART
from harvester.cli.terminal import Count, complain, counted, note, print_table, say
from harvester.results import Report, Resolution, Run, Status


def exit_status(reports: Sequence[Report]) -> int:
    if all(report.complete for report in reports):
        return 0
    return 1 if all(map(_gave_nothing, reports)) else DONE_IN_PART


def holdings(status: Status) -> str:
    return f"{counted(sum(status.records.values()), 'record')} and {counted(status.profiles, 'profile')}"


def print_report(report: Report) -> None:
    if _gave_nothing(report):
        return
    rows = [
        (run.id, run.source, *map(Count, (run.got, run.new, run.changed, run.deleted, run.skipped)))
        for run in report.runs
    ]
    print_table(["Run", "From", "Records", "New", "Changed", "Deleted", "Skipped"], rows)
    print_resolution(report.resolution)


def print_resolution(resolution: Resolution) -> None:
    if resolution.failure:
        return
    if resolution.blocks:
        mentions, blocks = counted(resolution.mentions, "mention"), counted(resolution.blocks, "block")
        say(f"Resolved {mentions} in {blocks} into {counted(resolution.profiles, 'profile')} with {resolution.method}.")
    if resolution.updated:
        say(f"Placed {counted(resolution.placed, 'mention')}, and updated {counted(resolution.updated, 'profile')}.")
    if not (resolution.blocks or resolution.updated):
        say("No profile has changed.")


def print_troubles(report: Report) -> None:
    for run in report.runs:
        if run.failure:
            complain(_failure(run))
        if run.is_quota_spent:
            note(f"{run.source}: " + ("it resumes by itself" if run.schedule else "the same command resumes it later"))
        if run.skipped:
            note(f"{run.source}: {counted(run.skipped, 'bad row')} skipped, {counted(run.got, 'record')} kept")
    if report.resolution.failure:
        complain(f"{report.resolution.failure}. The records are stored; `harvester resolve` makes their profiles")


def print_history(runs: Sequence[Run], taken_back: Mapping[int, int]) -> None:
    """`taken_back` leads from a run to the decision."""
    rows = (_history_row(run, taken_back.get(run.id)) for run in runs)
    print_table(["Run", "Started", "What", "Records", "New", "Changed", "Outcome"], rows)


def _gave_nothing(report: Report) -> bool:
    return all(run.failure and not (run.got or run.deleted) for run in report.runs)


def _failure(run: Run) -> str:
    if run.action == "import":
        return run.failure
    expected = "an unknown number" if run.expected is None else f"{run.expected:,}"
    return f"{run.source} was cut short: got {run.got_in_all:,}, expected {expected}: {run.failure}"


def _history_row(run: Run, taken_back_by: int | None) -> tuple[object, ...]:
    action = f"schedule {run.schedule}," if run.schedule else run.action
    what = f"{action} {run.source}" + (f": {run.query}" if run.query else "")
    got = f"{run.got_in_all:,}" + ("" if run.expected in (None, run.got_in_all) else f" of {run.expected:,}")
    outcome = f"taken back by decision {taken_back_by}" if taken_back_by else _outcome(run)
    started = f"{run.started.astimezone():%Y-%m-%d %H:%M}"
    return run.id, started, what, got, Count(run.new), Count(run.changed), outcome


def _outcome(run: Run) -> str:
    remarks = [
        run.failure if run.finished else "interrupted, or still running",
        "complete" if run.complete and not run.warnings else "",
        f"{counted(run.skipped, 'bad row')} skipped" if run.skipped else "",
        *run.warnings,
        "" if run.resumed_after is None else f"resumed after record {run.resumed_after:,}",
        f"{run.deleted:,} deleted" if run.deleted else "",
    ]
    return "; ".join(filter(None, remarks))
