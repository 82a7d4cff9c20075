"""The commands that tell what there is: sources, methods and status."""

from typing import Annotated, get_args

from typer import Context, Option

from harvester.cli.options import Db, Json, missing_store, open_toolkit, read_store
from harvester.cli.reports import print_history
from harvester.cli.terminal import counted, print_json, print_table, say
from harvester.results import MethodInfo, SourceInfo
from harvester.sources import Ability

MOST_RUNS = 10**9


def sources(as_json: Json = False) -> None:
    """List the sites and file formats, and what each still needs."""
    with open_toolkit() as toolkit:
        found = toolkit.sources()
    if as_json:
        print_json(found)
        return
    print_table(
        ["Source", "What it is"], [(s.name, s.description + ("" if s.abilities else " (files only)")) for s in found]
    )
    say("")
    _print_sites([source for source in found if source.abilities])


def methods(as_json: Json = False) -> None:
    """List the disambiguation methods."""
    with open_toolkit() as toolkit:
        found = toolkit.methods()
    if as_json:
        print_json(found)
    else:
        print_table(["Method", "What it is", "State"], [(m.name, m.description, _method_state(m)) for m in found])


def status(
    context: Context,
    runs: Annotated[
        int, Option(min=0, max=MOST_RUNS, metavar="N", help="The most history rows to show; 0 for all.")
    ] = 20,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Tell what the store holds and how the last harvests and imports went."""
    with read_store(context, db) as store:
        held, taken_back = store.status(runs=runs or MOST_RUNS), store.decisions.taken_back()
    held.store = missing_store(context, db) or held.store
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
        print_history(held.runs, taken_back)


def _print_sites(sites: list[SourceInfo]) -> None:
    rows = [(s.name, ", ".join(s.kinds), _searches(s), "needs key" if s.missing_settings else "ready") for s in sites]
    print_table(["Site", "Kinds", "Searches by", "State"], rows)
    if settings := [row for site in sites for row in site.missing_settings.items()]:
        say("")
        say("Missing settings", "bold")
        for variable, where in settings:
            say(f"{variable}: {where}")


def _searches(site: SourceInfo) -> str:
    """`days` is no option of `harvest`: it only serves to split a deep result."""
    return ", ".join(name for name in get_args(Ability) if name in site.abilities and name != "days")


def _method_state(method: MethodInfo) -> str:
    if not method.ready:
        return method.install_hint or "lacks a library"
    return "ready; the default" if method.default else "ready"
