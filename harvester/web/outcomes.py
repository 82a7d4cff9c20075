"""Tells in a sentence how a job went."""

from harvester.results import Decided, Report
from harvester.web.jobs import Outcome


def of_report(report: Report) -> Outcome:
    runs = report.runs
    failures = [
        f"{run.source}: {run.failure}" if run.action == "harvest" else run.failure for run in runs if run.failure
    ]
    if len(failures) == len(runs) and not any(run.got for run in runs):
        return Outcome("; ".join(failures), "failed")
    got, new, changed, skipped = (sum(getattr(run, n) for run in runs) for n in ("got", "new", "changed", "skipped"))
    parts = [
        f"{_counted(got, 'record')}: {new:,} new, {changed:,} changed",
        f"{_counted(skipped, 'bad row')} skipped" if skipped else "",
        *failures,
        report.resolution.failure,
    ]
    return Outcome("; ".join(filter(None, parts)), "done" if report.complete else "done in part")


def of_confirming(decided: Decided) -> Outcome:
    summary = f"{_counted(len(decided.decisions), 'decision')} made"
    if not decided.skipped:
        return Outcome(summary)
    return Outcome(f"{summary}; {_counted(decided.skipped, 'row')} skipped", "done in part")


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
