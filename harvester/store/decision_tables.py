"""The tables of users' decisions, and of the versions of records that let a run be taken back."""

from datetime import datetime

from sqlmodel import Field

from harvester.store.columns import Moment, Row


class DecisionRow(Row, table=True):
    """Never deleted: `undo` retires it."""

    __tablename__ = "decision"

    id: int = Field(primary_key=True)
    uid: str = Field(index=True)
    """The same in every store that it is loaded into."""
    kind: str = Field(index=True)
    summary: str
    value: str
    """The user's key, or the display name."""
    target: int | None
    """The profile that is named or hidden, or the run that is taken back."""
    who: str
    made: datetime = Field(sa_type=Moment)
    note: str
    undone: datetime | None = Field(sa_type=Moment)
    undone_by: str
    undo_note: str


class AnchorRow(Row, table=True):
    """An author or a record that a decision is about, in terms that outlast a change of the record."""

    __tablename__ = "anchor"

    id: int = Field(primary_key=True)
    decision_id: int = Field(index=True)
    source: str
    source_id: str = Field(index=True)
    position: int
    """-1 for the whole record."""
    name: str
    hint: str
    """Names, ORCIDs and affiliations, which tell two like-named authors of one record apart."""
    tie: str = Field(index=True)
    """Anchors with the same tie, if it is not empty, are one person or one work."""
    side: int
    """Within a decision, the sides 1 and -1 are two people or two works."""
    part: int
    """0 if the user named it. From 1, it only stands for a profile that the user named."""
    former_profile: int | None
    released_by: int | None = Field(index=True)
    """The later decision that took it out of the profile that it stood for."""
    is_live: bool
    mention_id: int | None = Field(index=True)
    """Where it holds now; null while the store lacks the record or the author."""


class VersionRow(Row, table=True):
    """What a run said of a record, other than the version in force."""

    __tablename__ = "version"

    source_id: str = Field(primary_key=True)
    source: str = Field(primary_key=True)
    run_id: int = Field(primary_key=True, index=True)
    data: str | None
    same_as: int | None
    """The run whose version it gave again. With neither, the site withdrew the record."""
