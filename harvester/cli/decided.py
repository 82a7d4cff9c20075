"""Tells what a decision has done."""

from typer import Exit

from harvester.cli.options import DONE_IN_PART
from harvester.cli.profiles import print_summaries
from harvester.cli.terminal import counted, note, print_json, say
from harvester.results import Decided

SHOWN = 10


def finish(decided: Decided, as_json: bool, effect: str = "") -> None:
    if as_json:
        print_json(decided)
    elif len(decided.decisions) > SHOWN:
        say(f"{len(decided.decisions):,} decisions on {counted(len(decided.profiles), 'profile')}; see `history`.")
    else:
        for decision in decided.decisions:
            say(f"{'Undone' if decision.undone else 'Decision'} {decision.id}: {decision.summary}")
        if decided.profiles:
            print_summaries(decided.profiles)
        if not decided.decisions:
            say("Nothing new was decided.")
    if effect and not as_json:
        say(effect)
    if decided.skipped:
        note(f"{counted(decided.skipped, 'row')} skipped")
        raise Exit(DONE_IN_PART)
