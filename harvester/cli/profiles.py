"""The commands that read profiles: authors and show."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Annotated

from typer import Argument, Context, Option

from harvester.cli.options import Db, Json, read_store
from harvester.cli.query_options import FromYear, Institution, Kinds, Orcid, ToYear
from harvester.cli.terminal import counted, note, percent, print_json, print_table, say
from harvester.results import Profile, ProfileSummary, ProfileWork, Search

COAUTHORS_SHOWN = 12
SPELLINGS_SHOWN = 3


def authors(
    context: Context,
    name: Annotated[list[str] | None, Argument(help="In any spelling or script.", show_default=False)] = None,
    institution: Institution = "",
    orcid: Orcid = "",
    topic: Annotated[str, Option(metavar="WORDS", help="Words of titles and keywords.")] = "",
    kinds: Kinds = None,
    from_year: FromYear = None,
    to_year: ToYear = None,
    limit: Annotated[int, Option(min=0, max=10**9, metavar="N", help="The most profiles to list; 0 for all.")] = 50,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Find profiles by name, institution or topic, or list the largest."""
    search = Search(" ".join(name or ()), institution, orcid, topic, tuple(kinds or ()), from_year, to_year)
    with read_store(context, db) as store:
        found = store.search(search, limit=limit or None)
        waiting = 0 if found.total else store.status().waiting_blocks
    if as_json:
        print_json(found.profiles)
    elif found.total:
        print_summaries(found.profiles)
    if waiting:
        note(f"No profile fits, but the store has {counted(waiting, 'unresolved block')}: run `harvester resolve`.")
    elif not found.total:
        note(_none_found(search))
    elif found.total > len(found.profiles):
        note(f"These are the first {limit} of {found.total:,}; `--limit 0` lists all.")


def show(
    context: Context,
    profile_id: Annotated[int, Argument(metavar="ID", help="As `authors` lists it.")],
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Show one profile."""
    with read_store(context, db) as store:
        profile = store.profile(profile_id)
    if profile.id != profile_id:
        note(f"Profile {profile_id} has been merged into {profile.id}.")
    (print_json if as_json else print_profile)(profile)


def print_summaries(found: Sequence[ProfileSummary]) -> None:
    rows = [
        (item.id, _named(item), item.institution, item.works, _years(item.first_year, item.last_year), _variants(item))
        for item in found
    ]
    print_table(["Id", "Name", "Institution", "Works", "Years", "Also written"], rows)


def print_profile(profile: Profile) -> None:
    facts = [f"profile {profile.id}", profile.key and f"key {profile.key}", "hidden" * profile.hidden]
    say(f"{profile.name} ({', '.join(filter(None, facts))})", "bold")
    say("Names: " + "; ".join(f"{spelling} ({count})" for spelling, count in profile.spellings.items()))
    if profile.identifiers:
        say("Identifiers: " + "; ".join(f"{scheme} {', '.join(ids)}" for scheme, ids in profile.identifiers.items()))
    if profile.coauthors:
        shown = [f"{other.name} [{other.profile}] ({other.works})" for other in profile.coauthors[:COAUTHORS_SHOWN]]
        more = len(profile.coauthors) - len(shown)
        say("Co-authors: " + "; ".join(shown) + (f"; and {more:,} more" if more else ""))
    if profile.affiliations:
        say("")
        rows = [(_years(p.first_year, p.last_year), p.institution, p.works) for p in profile.affiliations]
        print_table(["Years", "Affiliation", "Works"], rows)
    counts = Counter(work.kind for work in profile.works)
    for kind, works in groupby(profile.works, lambda work: work.kind):
        say("")
        say(counted(counts[kind], kind), "bold")
        print_table(["Year", "Title", "Venue", "Sources", "Mention", "Confidence"], map(_work_row, works))
    if profile.method:
        say("")
        say(f"Resolved with {profile.method}: {profile.why}")


def _none_found(search: Search) -> str:
    if search == Search():
        return "The store has no profiles yet: use `harvest` or `import`."
    return f"No profile fits {search.name!r}." if search == Search(search.name) else "No profile fits all of that."


def _work_row(work: ProfileWork) -> tuple[object, ...]:
    sources = ", ".join(dict.fromkeys(record.source for record in work.records))
    confidence = None if work.confidence is None else percent(work.confidence)
    title = f"[RETRACTED] {work.title}" if work.retracted else work.title
    return (
        work.year,
        title,
        work.venue or "; ".join(work.organizations),
        sources,
        work.mention,
        "confirmed" if work.confirmed else confidence,
    )


def _named(summary: ProfileSummary) -> str:
    return f"{summary.name} ({summary.key})" if summary.key else summary.name


def _variants(summary: ProfileSummary) -> str:
    others = [spelling for spelling in summary.spellings if spelling != summary.name]
    return "; ".join(others[:SPELLINGS_SHOWN] + ["…"] * (len(others) > SPELLINGS_SHOWN))


def _years(first: int | None, last: int | None) -> str:
    return str(first or "") if first == last else f"{first}-{last}"
