"""Alembic runs this, inside the transaction that the store has opened."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], version_table="harvester_version")
context.run_migrations()
