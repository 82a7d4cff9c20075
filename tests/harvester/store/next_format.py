"""A made-up migration, as a later version might bring it."""

import shutil
from contextlib import closing

from sqlalchemy import text

from harvester.store import migrations
from harvester.store.database import Database

MIGRATION = """
from alembic import op

revision, down_revision = "9000", "{latest}"


def upgrade():
    op.execute("ALTER TABLE record ADD COLUMN shelf TEXT")
    op.execute("UPDATE record SET shelf = 'top'")
"""


def add_next_format(folder, monkeypatch):
    own = shutil.copytree(migrations.FOLDER, folder / "migrations")
    (own / "versions" / "r9000_shelves.py").write_text(MIGRATION.format(latest=migrations.latest_format()))
    monkeypatch.setattr(migrations, "FOLDER", own)


def has_next_format(location):
    with closing(Database(location)) as database, database.reading() as connection:
        return set(connection.scalars(text("SELECT shelf FROM record"))) == {"top"}
