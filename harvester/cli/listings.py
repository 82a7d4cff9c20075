"""The commands that tell what there is: sources, methods and status."""

from typer import Context

from harvester.cli.options import Db, Json, open_store, open_toolkit
from harvester.cli.terminal import counted, print_json, print_table, say
from harvester.results import MethodInfo, Run, SourceInfo


def sources(as_json: Json = False) -> None:
    """List the sites and file formats, and what each still needs."""
    with open_toolkit() as toolkit:
        found = toolkit.sources()
    if as_json:
        print_json(found)
        return
    rows = [(s.name, s.description, ", ".join(s.kinds), ", ".join(s.abilities), _source_state(s)) for s in found]
    print_table(["Source", "What it is", "Kinds", "Searches by", "State"], rows)


def methods(as_json: Json = False) -> None:
    """List the disambiguation methods."""
    with open_toolkit() as toolkit:
        found = toolkit.methods()
    if as_json:
        print_json(found)
    else:
        print_table(["Method", "What it is", "State"], [(m.name, m.description, _method_state(m)) for m in found])


def status(context: Context, as_json: Json = False, db: Db = None) -> None:
    """Tell what the store holds and how the last harvests and imports went."""
    with open_store(context, db) as store:
        held = store.status()
    if as_json:
        print_json(held)
        return
    by_source = ", ".join(f"{source} {count:,}" for source, count in held.records.items())
    say(f"Store: {held.store}", "bold")
    say(counted(sum(held.records.values()), "record") + (f" ({by_source})" if by_source else ""))
    say(f"{counted(held.works, 'work')}, {counted(held.mentions, 'mention')}, {counted(held.profiles, 'profile')}")
    if held.waiting_blocks:
        say(f"{counted(held.waiting_blocks, 'block')} not resolved yet: run `harvester resolve`", "yellow")
    if held.runs:
        say("")
        print_table(["Started", "What", "Records", "New", "Changed", "Outcome"], map(_run_row, held.runs))


def _source_state(source: SourceInfo) -> str:
    missing = "; ".join(f"set {variable} ({what})" for variable, what in source.missing_settings.items())
    return missing or ("ready" if source.abilities else "files only")


def _method_state(method: MethodInfo) -> str:
    if not method.ready:
        return method.install_hint or "lacks a library"
    return "ready; `auto` uses it" if method.default else "ready"


def _run_row(run: Run) -> tuple[object, ...]:
    what = f"{run.action} {run.source}" + (f": {run.query}" if run.query else "")
    got = f"{run.got:,}" if run.expected in (None, run.got) else f"{run.got:,} of {run.expected:,}"
    skipped = f"{counted(run.skipped, 'bad row')} skipped" if run.skipped else ""
    outcome = (run.failure or skipped or "complete") if run.finished else "interrupted, or still running"
    return f"{run.started.astimezone():%Y-%m-%d %H:%M}", what, got, run.new, run.changed, outcome
