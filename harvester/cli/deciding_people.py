"""The commands that decide who wrote what."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Context

from harvester.cli.decided import finish
from harvester.cli.options import (
    By,
    Db,
    Json,
    Note,
    Sources,
    existing_store,
    profile_or_mention,
    source_for_each,
)
from harvester.errors import UsageError
from harvester.results import MentionRef

ProfileId = Annotated[int, Argument(metavar="ID", help="A profile, as `authors` lists it.")]
Mentions = Annotated[list[str], Argument(metavar="MENTION", help="RECORD:POSITION, as `show` lists them.")]


def merge(
    context: Context,
    profiles: Annotated[list[int], Argument(metavar="ID", help="Two or more profiles.")],
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say that profiles are one person."""
    with existing_store(context, db) as store:
        finish(store.decisions.merge(*profiles, by=by, note=why), as_json)


def distinct(
    context: Context, a: ProfileId, b: ProfileId, by: By = "", why: Note = "", as_json: Json = False, db: Db = None
) -> None:
    """Say that two profiles are two people."""
    with existing_store(context, db) as store:
        finish(store.decisions.distinct(a, b, by=by, note=why), as_json)


def split(
    context: Context,
    profile: ProfileId,
    mentions: Mentions,
    sources: Sources = None,
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say that some mentions of a profile are by one other person."""
    with existing_store(context, db) as store:
        finish(store.decisions.split(profile, _refs(mentions, sources), by=by, note=why), as_json)


def move(
    context: Context,
    mentions: Mentions,
    profile: ProfileId,
    sources: Sources = None,
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say that mentions belong in another profile."""
    with existing_store(context, db) as store:
        finish(store.decisions.move(_refs(mentions, sources), profile, by=by, note=why), as_json)


def reject(
    context: Context,
    mentions: Mentions,
    sources: Sources = None,
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say that mentions are not by the person of their profile."""
    with existing_store(context, db) as store:
        finish(store.decisions.reject(_refs(mentions, sources), by=by, note=why), as_json)


def keep(
    context: Context,
    mentions: Mentions,
    sources: Sources = None,
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Confirm mentions in the profile that they are in."""
    with existing_store(context, db) as store:
        finish(store.decisions.keep(_refs(mentions, sources), by=by, note=why), as_json)


def confirm(
    context: Context,
    table: Annotated[Path, Argument(metavar="CSV", help="With record, position and person: your own key.")],
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Take a list of known authorships. One key is one person, and two keys are two."""
    with existing_store(context, db) as store:
        finish(store.decisions.confirm(table, by=by, note=why), as_json)


def rename(
    context: Context,
    profile: ProfileId,
    name: Annotated[list[str], Argument()],
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Set the name that a profile is shown under."""
    with existing_store(context, db) as store:
        finish(store.decisions.rename(profile, " ".join(name), by=by, note=why), as_json)


def hide(
    context: Context, profile: ProfileId, by: By = "", why: Note = "", as_json: Json = False, db: Db = None
) -> None:
    """Take a profile off all listings."""
    with existing_store(context, db) as store:
        finish(store.decisions.hide(profile, by=by, note=why), as_json)


COMMANDS = (merge, distinct, split, move, reject, keep, confirm, rename, hide)


def _refs(texts: list[str], sources: list[str] | None) -> list[MentionRef]:
    parsed = list(map(profile_or_mention, texts, source_for_each(sources, len(texts))))
    if wrong := [ref for ref in parsed if isinstance(ref, int)]:
        raise UsageError(f"{wrong[0]} is no mention: write RECORD:POSITION, as `show` lists it")
    return [ref for ref in parsed if isinstance(ref, MentionRef)]
