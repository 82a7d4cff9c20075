"""Keeps decisions fastened to the right mentions while records change."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, and_, update
from sqlmodel import col, select

from disambig.blocking import Link
from disambig.names import Agreement, compare, parse_name
from harvester.normalize.identifiers import clean_orcid
from harvester.records import Author, Record, RecordKey
from harvester.store.blocks import add_links
from harvester.store.bulk import change_in, select_in, update_rows
from harvester.store.decision_tables import AnchorRow
from harvester.store.tables import MentionRow

WHOLE_RECORD = -1
KEY_TIE = "key "
_NEXT_AUTHOR = "\x1e"


class Anchor(NamedTuple):
    """See `AnchorRow`."""

    source: str
    source_id: str
    position: int = WHOLE_RECORD
    name: str = ""
    hint: str = ""
    tie: str = ""
    side: int = 0
    part: int = 0
    former_profile: int | None = None
    mention_id: int | None = None
    decision_id: int = 0
    id: int = 0

    @property
    def record(self) -> RecordKey:
        return self.source, self.source_id


ANCHORS = select(*(getattr(AnchorRow, field) for field in Anchor._fields))
_HOLDS = and_(col(AnchorRow.is_live), col(AnchorRow.released_by).is_(None))
IN_FORCE = ANCHORS.where(_HOLDS)
CONFIRMING = and_(_HOLDS, col(AnchorRow.part) == 0, col(AnchorRow.tie) != "")


def hint_of(record: Record, position: int) -> str:
    """The author's outline, and after it those of the record's other authors with such a name."""
    name = parse_name(record.authors[position].name)
    others = (author for at, author in enumerate(record.authors) if at != position)
    namesakes = [author for author in others if name and (other := parse_name(author.name)) and other.key == name.key]
    return _NEXT_AUTHOR.join(map(_outline, [record.authors[position], *namesakes]))


def anchors_on_records(connection: Connection, keys: Collection[RecordKey]) -> list[Anchor]:
    """Live or not."""
    if connection.scalar(select(AnchorRow.id).limit(1)) is None:
        return []
    rows = select_in(connection, ANCHORS, AnchorRow.source_id, {source_id for _, source_id in keys})
    return [anchor for anchor in map(Anchor._make, rows) if anchor.record in keys]


def in_force_on_records(connection: Connection, keys: Collection[RecordKey]) -> list[Anchor]:
    ids = [anchor.id for anchor in anchors_on_records(connection, keys)]
    return list(map(Anchor._make, select_in(connection, IN_FORCE, AnchorRow.id, ids)))


def in_force_of(connection: Connection, decision_ids: Iterable[int]) -> list[Anchor]:
    return list(map(Anchor._make, select_in(connection, IN_FORCE, AnchorRow.decision_id, decision_ids)))


def unreleased_of(connection: Connection, decision_id: int) -> list[Anchor]:
    """Live or not."""
    rows = connection.execute(ANCHORS.where(AnchorRow.decision_id == decision_id, col(AnchorRow.released_by).is_(None)))
    return list(map(Anchor._make, rows))


def in_force_around(connection: Connection, mention_ids: Iterable[int], ties: Iterable[str] = ()) -> list[Anchor]:
    """Those on the mentions and with the ties, and on all mentions that ties lead to from there."""
    found: dict[int, Anchor] = {}
    mentions, open_ties = set(mention_ids), set(ties) - {""}
    seen_mentions, seen_ties = set(mentions), open_ties | {""}
    while mentions or open_ties:
        rows = select_in(connection, IN_FORCE, AnchorRow.mention_id, mentions)
        rows += select_in(connection, IN_FORCE, AnchorRow.tie, open_ties)
        reached = [anchor for anchor in map(Anchor._make, rows) if anchor.mention_id]
        found |= {anchor.id: anchor for anchor in reached}
        mentions = {anchor.mention_id for anchor in reached if anchor.mention_id} - seen_mentions
        open_ties = {anchor.tie for anchor in reached} - seen_ties
        seen_mentions, seen_ties = seen_mentions | mentions, seen_ties | open_ties
    return list(found.values())


def confirmed_among(connection: Connection, mention_ids: Iterable[int]) -> set[int]:
    """Those that a user named as a person's, and that did not merely stand for their profile."""
    named = ANCHORS.where(CONFIRMING)
    return {row.mention_id for row in select_in(connection, named, AnchorRow.mention_id, mention_ids)}


def detach(connection: Connection, mention_ids: Iterable[int]) -> None:
    change_in(connection, update(AnchorRow).values(mention_id=None), AnchorRow.mention_id, mention_ids)


def attach(connection: Connection, mention_of: Mapping[int, int]) -> None:
    """From anchor to mention."""
    update_rows(connection, AnchorRow.id, {anchor: {"mention_id": mention} for anchor, mention in mention_of.items()})
    link_ties(connection, mention_of)


def link_ties(connection: Connection, anchor_ids: Iterable[int]) -> None:
    """What is one person must stand in one block, however the names differ."""
    statement = select(AnchorRow.tie, MentionRow.name_key).join(MentionRow, col(MentionRow.id) == AnchorRow.mention_id)
    rows = select_in(connection, statement.where(col(AnchorRow.is_live), AnchorRow.tie != ""), AnchorRow.id, anchor_ids)
    add_links(connection, {Link(tie_token(tie), key, True) for tie, key in rows})


def tie_token(tie: str) -> str:
    return f"={tie}"


def locate(anchor: Anchor, record: Record) -> int | None:
    """Where the anchor's author stands on the record now, which may have been reordered or respelt."""
    authors, position = record.authors, anchor.position
    own, *namesakes = anchor.hint.split(_NEXT_AUTHOR)
    if 0 <= position < len(authors) and _outline(authors[position]) == own:
        return position
    others = set(namesakes) - {own}
    fits = [
        (_fit(own, author, at == position), at) for at, author in enumerate(authors) if _outline(author) not in others
    ]
    (grade, *_), best = max(fits, default=((0,), None))
    return best if grade else None


def _outline(author: Author) -> str:
    return "\n".join(" ".join(part.split()) for part in (author.name, author.orcid, *author.affiliations))


def _fit(outline: str, author: Author, is_in_place: bool) -> Sequence[int]:
    """Sorts the best last; the first item is 0 for an author who cannot be the one outlined."""
    spelling, orcid, *affiliations = [*outline.split("\n"), ""]
    if (ours := clean_orcid(orcid)) and (theirs := clean_orcid(author.orcid)):
        return (Agreement.SAME + 2) * (ours == theirs), 0, is_in_place
    spellings, name = (author.name, *author.other_names), parse_name(spelling)
    grade = max((compare(name, other) for other in map(parse_name, spellings) if name and other), default=0)
    # A slip that has been mended leaves the author in place.
    grade = Agreement.SAME + 1 if spelling in spellings else grade * (grade > Agreement.DOUBTFUL or is_in_place)
    return grade, len(set(affiliations) & set(author.affiliations)), is_in_place
