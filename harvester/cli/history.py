"""The commands on decisions that were made: history, undo and load-decisions."""

import re
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option

from harvester.cli.decided import finish
from harvester.cli.options import By, Db, Json, Note, existing_store, open_store, read_store
from harvester.cli.terminal import counted, note, print_json, print_table
from harvester.errors import UsageError
from harvester.results import Decision


def history(
    context: Context,
    profile: Annotated[int | None, Argument(metavar="[ID]", help="Only those on this profile.")] = None,
    limit: Annotated[int, Option(min=0, max=10**9, metavar="N", help="The most decisions to list; 0 for all.")] = 0,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """List the decisions, the newest first."""
    with read_store(context, db) as store:
        decisions = store.decisions.history(profile, limit=limit or None)
    if as_json:
        print_json(decisions)
    elif decisions:
        print_table(["Decision", "When", "Who", "Kind", "What", "Note", "Undone"], map(_row, decisions))
    else:
        note("No decision has been made yet.")


def undo(
    context: Context,
    decisions: Annotated[list[str], Argument(metavar="DECISION", help="As `history` lists them; 4-9 is a range.")],
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Retire decisions. They stay in the history."""
    ranges = list(map(_numbers, decisions))
    with existing_store(context, db) as store:
        listed = store.decisions.history() if max(map(len, ranges)) > 1 else []
        undone = {decision.id for decision in listed if decision.undone}
        # A range passes over those that are undone. If that leaves none, the refusal says who undid them.
        numbers = [number for given in ranges for number in set(given) - undone or given]
        finish(store.decisions.undo(*numbers, by=by, note=why), as_json)


def load_decisions(
    context: Context,
    file: Annotated[Path, Argument(help="What `export decisions` wrote.")],
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Take over the decisions of another store."""
    with open_store(context, db) as store:
        decided = store.decisions.load(file)
    waiting = f"Waiting for records that the store lacks: {counted(decided.waiting, 'decision')}."
    finish(decided, as_json, f"{waiting} Each holds once they are imported or harvested." if decided.waiting else "")


COMMANDS = (history, undo, load_decisions)


def _numbers(text: str) -> range:
    found = re.fullmatch(r"(\d{1,18})(?:-(\d{1,18}))?", text)
    numbers = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    if not 0 < len(numbers) <= 10**6:
        raise UsageError(f"{text!r} is neither a decision's number nor a range such as 4-9")
    return numbers


def _row(decision: Decision) -> tuple[object, ...]:
    undone = decision.undone and f"{decision.undone.astimezone():%Y-%m-%d} by {decision.undone_by} {decision.undo_note}"
    made = f"{decision.made.astimezone():%Y-%m-%d %H:%M}"
    return decision.id, made, decision.who, decision.kind, decision.summary, decision.note, undone or ""
