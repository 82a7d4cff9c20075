"""The commands that copy a store: backup and copy."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

from typer import Argument, Context

from harvester.cli.options import Db, existing_store, names_folder
from harvester.cli.reports import holdings
from harvester.cli.terminal import say
from harvester.errors import UsageError


def backup(
    context: Context,
    target: Annotated[
        str | None,
        Argument(
            help="A new file, or a folder such as backups/. By default beside the store, with the time in its name."
        ),
    ] = None,
    db: Db = None,
) -> None:
    """Save the store as a SQLite file, also while it is in use."""
    with existing_store(context, db) as store:
        own = store.settings.data_dir / "harvester.db" if "://" in store.location else Path(store.location)
        saved = store.copy_to(_backup_file(target, own))
    say(f"Saved as {saved}, which --db opens.")


def copy(
    context: Context,
    target: Annotated[str, Argument(help="The URL of an empty PostgreSQL database, or a new file.")],
    db: Db = None,
) -> None:
    """Copy the store into another, with all ids and decisions."""
    if "://" not in target and names_folder(target):
        raise UsageError(f"{target} names a folder; give a file's name, or use `backup`")
    with existing_store(context, db) as store:
        copied = store.copy_to(target)
        held = store.status(runs=0)
    say(f"Copied {holdings(held)} to {copied}.")


def _backup_file(target: str | None, own: Path) -> Path:
    path = Path(target).expanduser() if target else own.parent
    if not target or names_folder(target) or path.is_dir():
        if path.is_file():
            raise UsageError(f"{path} is a file, and no folder")
        path /= f"{own.stem}-{datetime.now():%Y%m%d-%H%M%S}{own.suffix}"
    if path.exists() and path.stat().st_size:
        raise UsageError(f"{path} exists already, and a backup overwrites nothing; give a new name, or a folder")
    return path
