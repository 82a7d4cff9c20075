"""Create the tables."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, DateTime, Float, Integer, String, UniqueConstraint

revision = "0001"
down_revision = None

Id = BigInteger().with_variant(Integer, "sqlite")


def upgrade() -> None:
    op.create_table(
        "record",
        Column("id", Id, primary_key=True),
        Column("source", String, nullable=False),
        Column("source_id", String, nullable=False),
        Column("data", String, nullable=False),
        Column("run_id", Id, nullable=False),
        Column("work_id", Id, index=True),
        Column("positions", String),
        UniqueConstraint("source_id", "source", name="uq_record_source_id"),
    )
    op.create_table(
        "join_key",
        Column("key", String, primary_key=True),
        Column("record_id", Id, primary_key=True, index=True),
        sqlite_with_rowid=False,
    )
    op.create_table("work", Column("id", Id, primary_key=True), Column("data", String, nullable=False))
    op.create_table(
        "mention",
        Column("id", Id, primary_key=True),
        Column("work_id", Id, nullable=False, index=True),
        Column("position", Integer, nullable=False),
        Column("name", String, nullable=False),
        Column("name_key", String, nullable=False, index=True),
        Column("profile_id", Id, index=True),
        Column("confidence", Float),
    )
    op.create_table(
        "name_key",
        Column("key", String, primary_key=True),
        Column("block", String, nullable=False, index=True),
        Column("revision", Integer, nullable=False),
        Column("resolved_revision", Integer, nullable=False),
        Column("method", String),
    )
    op.create_table(
        "link",
        Column("token", String, primary_key=True),
        Column("key", String, primary_key=True),
        Column("firm", Boolean, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "profile",
        Column("id", Id, primary_key=True),
        Column("name", String, nullable=False),
        Column("spellings", String, nullable=False),
        Column("institution", String, nullable=False),
        Column("works", Integer, nullable=False, index=True),
        Column("first_year", Integer),
        Column("last_year", Integer),
        Column("merged_into", Id),
    )
    op.create_table(
        "run",
        Column("id", Id, primary_key=True),
        Column("action", String, nullable=False),
        Column("source", String, nullable=False),
        Column("query", String, nullable=False),
        Column("started", DateTime(timezone=True), nullable=False),
        Column("finished", DateTime(timezone=True)),
        Column("got", Integer, nullable=False),
        Column("expected", Id),
        Column("new", Integer, nullable=False),
        Column("changed", Integer, nullable=False),
        Column("skipped", Integer, nullable=False),
        Column("failure", String, nullable=False),
    )
    op.create_table("state", Column("name", String, primary_key=True), Column("value", String, nullable=False))
