"""The tables that make reading quick. All in them follows from the profiles."""

from sqlmodel import Field

from harvester.store.columns import Row


class TermRow(Row, table=True):
    """Something that a profile is found by. See `harvester.profiles.terms`."""

    __tablename__ = "term"
    __table_args__ = ({"sqlite_with_rowid": False},)

    term: str = Field(primary_key=True)
    profile_id: int = Field(primary_key=True, index=True)


class FindingRow(Row, table=True):
    """What the audit found. It holds while every key of its block stands at its `audited_revision`."""

    __tablename__ = "finding"

    id: int = Field(primary_key=True)
    name_key: str = Field(index=True)
    """Any key of the block."""
    profile_id: int
    other_id: int | None
    """The second profile of a likely pair; null for a suspect."""
    score: float
    data: str
    """A `Suspect` as JSON, or why a pair is likely."""
