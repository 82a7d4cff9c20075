"""The commands that decide on records and runs."""

from typing import Annotated

from typer import Argument, Context

from harvester.cli.decided import finish
from harvester.cli.options import By, Db, Json, Note, Sources, existing_store, source_for_each
from harvester.cli.reports import holdings
from harvester.results import RecordRef

Records = Annotated[tuple[str, str], Argument(metavar="RECORD RECORD", help="Their ids.")]


def same_work(
    context: Context,
    records: Records,
    sources: Sources = None,
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say that two records are one work."""
    a, b = map(RecordRef, source_for_each(sources, 2), records)
    with existing_store(context, db) as store:
        finish(store.decisions.same_work(a, b, by=by, note=why), as_json)


def different_works(
    context: Context,
    records: Records,
    sources: Sources = None,
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Say that two records are not one work."""
    a, b = map(RecordRef, source_for_each(sources, 2), records)
    with existing_store(context, db) as store:
        finish(store.decisions.different_works(a, b, by=by, note=why), as_json)


def take_back(
    context: Context,
    runs: Annotated[list[int], Argument(metavar="RUN", help="As `import`, `harvest` and `status` list them.")],
    by: By = "",
    why: Note = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Take back a mistaken import or harvest."""
    with existing_store(context, db) as store:
        before = store.status(runs=0)
        decided = store.decisions.take_back(*runs, by=by, note=why)
        after = store.status(runs=0)
    finish(decided, as_json, f"The store had {holdings(before)}; it now has {holdings(after)}.")


COMMANDS = (same_work, different_works, take_back)
