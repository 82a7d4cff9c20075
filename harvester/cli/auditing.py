"""The command that looks for mistakes in the profiles."""

from collections.abc import Sequence
from typing import Annotated

from msgspec.structs import astuple
from typer import Argument, Context, Option

from harvester.cli.options import Db, Json, read_store
from harvester.cli.terminal import counted, csv_output, note, percent, print_json, print_table, say
from harvester.errors import UsageError
from harvester.results import Audit, LikelyPair, ProfileSummary, Suspect
from harvester.spreadsheet import write_csv

SHOWN = 30


def audit(
    context: Context,
    profile: Annotated[int | None, Argument(metavar="[ID]", help="Only this profile.")] = None,
    everything: Annotated[bool, Option("--all", help="Every mention with its score, not only the doubtful.")] = False,
    limit: Annotated[
        int | None, Option(min=1, metavar="N", help=f"The most of each list; in a table, {SHOWN} by default.")
    ] = None,
    as_csv: Annotated[bool, Option("--csv", help="Print the mentions as CSV.")] = False,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """List mentions that may sit in the wrong profile, and profiles that may be one person."""
    if as_csv and as_json:
        raise UsageError("give --csv or --json, not both")
    with read_store(context, db) as store:
        found = store.audit(profile, everything=everything)
    limit = limit or (None if as_csv or as_json or everything else SHOWN)
    shown = Audit(found.suspects[:limit], found.pairs[:limit])
    if as_csv:
        with csv_output(None, for_excel=True) as stream:
            write_csv(stream, Suspect.__struct_fields__, map(astuple, shown.suspects))
        if found.pairs:
            pairs = counted(len(found.pairs), "pair")
            note(f"The CSV leaves out {pairs} of profiles that may be one person; without --csv they are listed.")
    elif as_json:
        print_json(shown)
    else:
        say(
            f"{counted(sum(bool(each.why) for each in found.suspects), 'mention')} may sit in the wrong profile.",
            "bold",
        )
        _print_suspects(shown.suspects)
        say(f"{counted(len(found.pairs), 'pair')} of profiles may be one person.", "bold")
        _print_pairs(shown.pairs)
    if shown != found:
        note(f"These are the first {limit} of each list; see --limit.")


def _print_suspects(suspects: Sequence[Suspect]) -> None:
    rows = [
        (percent(s.suspicion), f"{s.record}:{s.position}", f"{s.name} [{s.person}]", s.title, _why(s)) for s in suspects
    ]
    if rows:
        print_table(["Suspicion", "Mention", "Profile", "Title", "Why"], rows)
        say("")


def _why(suspect: Suspect) -> str:
    together = f"one of {suspect.group} works that seem to be a namesake's" * (suspect.group > 1)
    return "; ".join(filter(None, [together, suspect.why, "confirmed" * suspect.confirmed]))


def _print_pairs(pairs: Sequence[LikelyPair]) -> None:
    if pairs:
        rows = [(percent(pair.probability), _told(pair.a), _told(pair.b), pair.why) for pair in pairs]
        print_table(["Chance", "Profile", "Profile", "Why"], rows)


def _told(profile: ProfileSummary) -> str:
    return f"{profile.name} [{profile.id}], {counted(profile.works, 'work')}"
