"""The command that gives the evidence on two profiles or mentions."""

from typing import Annotated

from typer import Argument, Context, Option

from harvester.cli.options import Db, Json, Method, profile_or_mention, read_store
from harvester.cli.terminal import percent, print_json, print_table, say
from harvester.results import Reason

Side = Annotated[str, Argument(help="A profile's id, or a mention as RECORD:POSITION.")]
STRONG, CLEAR = 2.0, 0.7


def explain(
    context: Context,
    a: Side,
    b: Side,
    source: Annotated[
        list[str] | None, Option(metavar="NAME", help="The source of each mention, where a record's id is ambiguous.")
    ] = None,
    method: Method = "auto",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say why two profiles or mentions are, or are not, one person."""
    sources = source or [""]
    sides = profile_or_mention(a, sources[0]), profile_or_mention(b, sources[-1])
    with read_store(context, db) as store:
        explanation = store.explain(*sides, method=method)
    if as_json:
        print_json(explanation)
        return
    where = "in one profile" if explanation.same_profile else "in different profiles"
    say(f"They are {where}. The chance that they are one person is {percent(explanation.probability)}.", "bold")
    print_table(["Evidence", "Speaks"], [(reason.text, _verdict(reason)) for reason in explanation.reasons])


def _verdict(reason: Reason) -> str:
    if reason.weight is None:
        return "decisively against"
    how = "strongly " if abs(reason.weight) >= STRONG else "" if abs(reason.weight) >= CLEAR else "slightly "
    return f"{how}{'for' if reason.weight > 0 else 'against'} ({reason.weight:+.1f})"
