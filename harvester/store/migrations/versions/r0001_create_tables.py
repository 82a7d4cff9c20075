"""Create the tables."""

from alembic import op
from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    DateTime,
    Float,
    Integer,
    LargeBinary,
    String,
    UniqueConstraint,
    text,
)

revision = "0001"
down_revision = None

# Text compares by code point everywhere. Ids are given by the program.
Text = String().with_variant(String(collation="C"), "postgresql")
Whole = BigInteger().with_variant(Integer, "sqlite")


def upgrade() -> None:
    _create_works()
    _create_profiles()
    _create_indexes()
    _create_history()
    _create_harvesting()
    _create_decisions()


def _create_works() -> None:
    op.create_table(
        "record",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("source", Text, nullable=False),
        Column("source_id", Text, nullable=False),
        Column("data", Text, nullable=False),
        Column("run_id", Whole, nullable=False),
        Column("work_id", Whole, index=True),
        Column("positions", Text),
        UniqueConstraint("source_id", "source", name="uq_record_source_id"),
    )
    op.create_table(
        "join_key",
        Column("key", Text, primary_key=True),
        Column("record_id", Whole, primary_key=True, index=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "work", Column("id", Whole, primary_key=True, autoincrement=False), Column("data", Text, nullable=False)
    )
    op.create_table(
        "mention",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("work_id", Whole, nullable=False, index=True),
        Column("position", Whole, nullable=False),
        Column("name", Text, nullable=False),
        Column("name_key", Text, nullable=False, index=True),
        Column("profile_id", Whole, index=True),
        Column("confidence", Float),
        Column("state", Whole, nullable=False),
    )


def _create_profiles() -> None:
    op.create_table(
        "name_key",
        Column("key", Text, primary_key=True),
        Column("block", Text, nullable=False, index=True),
        Column("revision", Whole, nullable=False),
        Column("resolved_revision", Whole, nullable=False),
        Column("audited_revision", Whole, nullable=False),
        Column("must_cluster", Boolean, nullable=False),
        Column("is_reversed", Boolean, nullable=False),
        Column("method", Text),
        Column("why", Text),
    )
    op.create_table(
        "link",
        Column("token", Text, primary_key=True),
        Column("key", Text, primary_key=True, index=True),
        Column("firm", Boolean, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "profile",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("name", Text, nullable=False),
        Column("spellings", Text, nullable=False),
        Column("institution", Text, nullable=False),
        Column("topics", Text, nullable=False),
        Column("kinds", Text, nullable=False),
        Column("works", Whole, nullable=False),
        Column("first_year", Whole),
        Column("last_year", Whole),
        Column("merged_into", Whole),
        Column("landmark", Text, nullable=False, index=True),
        Column("is_stale", Boolean, nullable=False),
        Column("key", Text, nullable=False, index=True),
        Column("display_name", Text, nullable=False, index=True),
        Column("hidden", Boolean, nullable=False),
    )


def _create_indexes() -> None:
    waits = text("revision != resolved_revision")
    op.create_index("ix_name_key_waiting", "name_key", ["block"], sqlite_where=waits, postgresql_where=waits)
    op.create_index("ix_profile_listing", "profile", ["works", "hidden", "first_year", "last_year", "kinds"])
    op.create_table(
        "term",
        Column("term", Text, primary_key=True),
        Column("profile_id", Whole, primary_key=True, index=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "finding",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("name_key", Text, nullable=False, index=True),
        Column("profile_id", Whole, nullable=False),
        Column("other_id", Whole),
        Column("score", Float, nullable=False),
        Column("data", Text, nullable=False),
    )


def _create_history() -> None:
    op.create_table(
        "run",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("action", Text, nullable=False),
        Column("source", Text, nullable=False),
        Column("query", Text, nullable=False),
        Column("schedule", Text, nullable=False),
        Column("started", DateTime(timezone=True), nullable=False),
        Column("finished", DateTime(timezone=True)),
        Column("got", Whole, nullable=False),
        Column("expected", Whole),
        Column("resumed_after", Whole),
        Column("new", Whole, nullable=False),
        Column("changed", Whole, nullable=False),
        Column("deleted", Whole, nullable=False),
        Column("skipped", Whole, nullable=False),
        Column("failure", Text, nullable=False),
        Column("is_quota_spent", Boolean, nullable=False),
        Column("warnings", Text, nullable=False),
    )
    op.create_table("state", Column("name", Text, primary_key=True), Column("value", Text, nullable=False))


def _create_harvesting() -> None:
    op.create_table(
        "detail",
        Column("source", Text, primary_key=True),
        Column("source_id", Text, primary_key=True),
        Column("body", LargeBinary, nullable=False),
    )
    op.create_table(
        "quota",
        Column("source", Text, primary_key=True),
        Column("month", Text, primary_key=True),
        Column("calls", Whole, nullable=False),
    )
    op.create_table(
        "bookmark",
        Column("job", Text, primary_key=True),
        Column("source", Text, primary_key=True),
        Column("checkpoint", Text, nullable=False),
        Column("got", Whole, nullable=False),
        Column("began", DateTime(timezone=True)),
        Column("complete_until", DateTime(timezone=True)),
    )
    op.create_table(
        "schedule",
        Column("name", Text, primary_key=True),
        Column("query", Text, nullable=False),
        Column("sources", Text, nullable=False),
        Column("method", Text, nullable=False),
        Column("cron", Text, nullable=False),
        Column("every", Text, nullable=False),
        Column("zone", Text, nullable=False),
        Column("created", DateTime(timezone=True), nullable=False),
        Column("next_run", DateTime(timezone=True), nullable=False),
        Column("retry_at", DateTime(timezone=True)),
        Column("worker", Text, nullable=False),
        Column("lease_until", DateTime(timezone=True)),
    )


def _create_decisions() -> None:
    op.create_table(
        "decision",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("uid", Text, nullable=False, index=True),
        Column("kind", Text, nullable=False, index=True),
        Column("summary", Text, nullable=False),
        Column("value", Text, nullable=False),
        Column("target", Whole),
        Column("who", Text, nullable=False),
        Column("made", DateTime(timezone=True), nullable=False),
        Column("note", Text, nullable=False),
        Column("undone", DateTime(timezone=True)),
        Column("undone_by", Text, nullable=False),
        Column("undo_note", Text, nullable=False),
    )
    op.create_table(
        "anchor",
        Column("id", Whole, primary_key=True, autoincrement=False),
        Column("decision_id", Whole, nullable=False, index=True),
        Column("source", Text, nullable=False),
        Column("source_id", Text, nullable=False, index=True),
        Column("position", Whole, nullable=False),
        Column("name", Text, nullable=False),
        Column("hint", Text, nullable=False),
        Column("tie", Text, nullable=False, index=True),
        Column("side", Whole, nullable=False),
        Column("part", Whole, nullable=False),
        Column("former_profile", Whole),
        Column("released_by", Whole, index=True),
        Column("is_live", Boolean, nullable=False),
        Column("mention_id", Whole, index=True),
    )
    op.create_table(
        "version",
        Column("source_id", Text, primary_key=True),
        Column("source", Text, primary_key=True),
        Column("run_id", Whole, primary_key=True, index=True),
        Column("data", Text),
        Column("same_as", Whole),
    )
