"""Create the tables."""

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, DateTime, Float, Integer, LargeBinary, String, UniqueConstraint

revision = "0001"
down_revision = None

Id = BigInteger().with_variant(Integer, "sqlite")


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
        Column("state", Integer, nullable=False),
    )


def _create_profiles() -> None:
    op.create_table(
        "name_key",
        Column("key", String, primary_key=True),
        Column("block", String, nullable=False, index=True),
        Column("revision", Integer, nullable=False),
        Column("resolved_revision", Integer, nullable=False),
        Column("audited_revision", Integer, nullable=False),
        Column("must_cluster", Boolean, nullable=False),
        Column("is_reversed", Boolean, nullable=False),
        Column("method", String),
        Column("why", String),
    )
    op.create_table(
        "link",
        Column("token", String, primary_key=True),
        Column("key", String, primary_key=True, index=True),
        Column("firm", Boolean, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "profile",
        Column("id", Id, primary_key=True),
        Column("name", String, nullable=False),
        Column("spellings", String, nullable=False),
        Column("institution", String, nullable=False),
        Column("topics", String, nullable=False),
        Column("kinds", String, nullable=False),
        Column("works", Integer, nullable=False),
        Column("first_year", Integer),
        Column("last_year", Integer),
        Column("merged_into", Id),
        Column("landmark", String, nullable=False, index=True),
        Column("is_stale", Boolean, nullable=False),
        Column("key", String, nullable=False, index=True),
        Column("display_name", String, nullable=False, index=True),
        Column("hidden", Boolean, nullable=False),
    )


def _create_indexes() -> None:
    op.create_index("ix_profile_listing", "profile", ["works", "hidden", "first_year", "last_year", "kinds"])
    op.create_table(
        "term",
        Column("term", String, primary_key=True),
        Column("profile_id", Id, primary_key=True, index=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "finding",
        Column("id", Id, primary_key=True),
        Column("name_key", String, nullable=False, index=True),
        Column("profile_id", Id, nullable=False),
        Column("other_id", Id),
        Column("score", Float, nullable=False),
        Column("data", String, nullable=False),
    )


def _create_history() -> None:
    op.create_table(
        "run",
        Column("id", Id, primary_key=True),
        Column("action", String, nullable=False),
        Column("source", String, nullable=False),
        Column("query", String, nullable=False),
        Column("schedule", String, nullable=False),
        Column("started", DateTime(timezone=True), nullable=False),
        Column("finished", DateTime(timezone=True)),
        Column("got", Integer, nullable=False),
        Column("expected", Id),
        Column("resumed_after", Integer),
        Column("new", Integer, nullable=False),
        Column("changed", Integer, nullable=False),
        Column("deleted", Integer, nullable=False),
        Column("skipped", Integer, nullable=False),
        Column("failure", String, nullable=False),
        Column("is_quota_spent", Boolean, nullable=False),
        Column("warnings", String, nullable=False),
    )
    op.create_table("state", Column("name", String, primary_key=True), Column("value", String, nullable=False))


def _create_harvesting() -> None:
    op.create_table(
        "detail",
        Column("source", String, primary_key=True),
        Column("source_id", String, primary_key=True),
        Column("body", LargeBinary, nullable=False),
    )
    op.create_table(
        "quota",
        Column("source", String, primary_key=True),
        Column("month", String, primary_key=True),
        Column("calls", Integer, nullable=False),
    )
    op.create_table(
        "bookmark",
        Column("job", String, primary_key=True),
        Column("source", String, primary_key=True),
        Column("checkpoint", String, nullable=False),
        Column("got", Integer, nullable=False),
        Column("began", DateTime(timezone=True)),
        Column("complete_until", DateTime(timezone=True)),
    )
    op.create_table(
        "schedule",
        Column("name", String, primary_key=True),
        Column("query", String, nullable=False),
        Column("sources", String, nullable=False),
        Column("method", String, nullable=False),
        Column("cron", String, nullable=False),
        Column("every", String, nullable=False),
        Column("zone", String, nullable=False),
        Column("created", DateTime(timezone=True), nullable=False),
        Column("next_run", DateTime(timezone=True), nullable=False),
        Column("retry_at", DateTime(timezone=True)),
        Column("worker", String, nullable=False),
        Column("lease_until", DateTime(timezone=True)),
    )


def _create_decisions() -> None:
    op.create_table(
        "decision",
        Column("id", Id, primary_key=True),
        Column("uid", String, nullable=False, index=True),
        Column("kind", String, nullable=False, index=True),
        Column("summary", String, nullable=False),
        Column("value", String, nullable=False),
        Column("target", Id),
        Column("who", String, nullable=False),
        Column("made", DateTime(timezone=True), nullable=False),
        Column("note", String, nullable=False),
        Column("undone", DateTime(timezone=True)),
        Column("undone_by", String, nullable=False),
        Column("undo_note", String, nullable=False),
    )
    op.create_table(
        "anchor",
        Column("id", Id, primary_key=True),
        Column("decision_id", Id, nullable=False, index=True),
        Column("source", String, nullable=False),
        Column("source_id", String, nullable=False, index=True),
        Column("position", Integer, nullable=False),
        Column("name", String, nullable=False),
        Column("hint", String, nullable=False),
        Column("tie", String, nullable=False, index=True),
        Column("side", Integer, nullable=False),
        Column("part", Integer, nullable=False),
        Column("former_profile", Id),
        Column("released_by", Id, index=True),
        Column("is_live", Boolean, nullable=False),
        Column("mention_id", Id, index=True),
    )
    op.create_table(
        "version",
        Column("source_id", String, primary_key=True),
        Column("source", String, primary_key=True),
        Column("run_id", Id, primary_key=True, index=True),
        Column("data", String),
        Column("same_as", Id),
    )
