"""The commands that copy a store: backup and copy."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

from typer import Argument, Context

from harvester.cli.options import Db, missing_store, open_store
from harvester.cli.terminal import say
from harvester.errors import StoreError


def backup(
    context: Context,
    target: Annotated[
        Path | None, Argument(help="A new file, or a folder. By default beside the store, with the time in its name.")
    ] = None,
    db: Db = None,
) -> None:
    """Save the store as a SQLite file, also while it is in use."""
    _require_store(context, db)
    with open_store(context, db) as store:
        own = store.settings.data_dir / "harvester.db" if "://" in store.location else Path(store.location)
        if target is None:
            (target := own.parent).mkdir(parents=True, exist_ok=True)
        dated = f"{own.stem}-{datetime.now():%Y%m%d-%H%M%S}{own.suffix}"
        saved = store.copy_to(target / dated if target.is_dir() else target)
    say(f"Saved as {saved}, which --db opens.")


def copy(
    context: Context,
    target: Annotated[str, Argument(help="The URL of an empty PostgreSQL database, or a new file.")],
    db: Db = None,
) -> None:
    """Copy the store into another, with all ids and decisions."""
    _require_store(context, db)
    with open_store(context, db) as store:
        copied = store.copy_to(target)
        held = store.status(runs=0)
    say(f"Copied {sum(held.records.values()):,} records and {held.profiles:,} profiles to {copied}.")


def _require_store(context: Context, db: str | None) -> None:
    if missing := missing_store(context, db):
        raise StoreError(f"there is no store at {missing}")
