"""Looks profiles up by their terms."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import ColumnElement, Connection, exists, func, intersect, literal, or_, union
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from harvester.results import Found
from harvester.store.bulk import select_in
from harvester.store.columns import Text
from harvester.store.index_tables import TermRow
from harvester.store.queries import LISTED, summary_of
from harvester.store.tables import LinkRow, NameKeyRow, ProfileRow

Condition = ColumnElement[bool]
_ID = col(ProfileRow.id)
_CANDIDATES = select(_ID, ProfileRow.works, ProfileRow.spellings).where(LISTED)
decode_spellings = msgspec.json.Decoder(list[str]).decode


class Candidate(NamedTuple):
    id: int
    works: int
    spellings: str
    """JSON, left as it is since namesakes share it."""


def having(terms: Collection[str]) -> Condition:
    """Any of them. Leads the database from the terms to the profiles."""
    return having_each([terms])


def having_each(lists: Sequence[Collection[str]]) -> Condition:
    """A term of each list."""
    return _ID.in_(intersect(*(select(TermRow.profile_id).where(col(TermRow.term).in_(terms)) for terms in lists)))


def also_having(terms: Collection[str]) -> Condition:
    """Any of them, for profiles that another condition leads to: it does not list all who have a common term."""
    own = aliased(TermRow)
    return exists().where(col(own.profile_id) == _ID, col(own.term).in_(terms))


def active(kinds: Collection[str], from_year: int | None, to_year: int | None) -> list[Condition]:
    conditions = [or_(*(col(ProfileRow.kinds).contains(f'"{kind}"') for kind in kinds))] if kinds else []
    if from_year is not None:
        conditions.append(col(ProfileRow.last_year) >= from_year)
    if to_year is not None:
        conditions.append(col(ProfileRow.first_year) <= to_year)
    return conditions


def called(text: str) -> Condition:
    """By the key or the display name that a user gave."""
    is_alike = func.lower(ProfileRow.display_name) == func.lower(literal(text, Text))
    renamed = select(_ID).where(ProfileRow.display_name > "", is_alike)
    return _ID.in_(union(renamed, select(_ID).where(ProfileRow.key == text)))


def having_within(first: str, letters: str) -> Condition:
    """A term that opens with the letter `first` and has these in it."""
    term = col(TermRow.term)
    return _ID.in_(
        select(TermRow.profile_id).where(term > first, term < chr(ord(first) + 1), term.like(f"_%{letters}%"))
    )


def spelt_with(part: str) -> Condition:
    """SQLite knows the case of ASCII letters only."""
    forms = {part, part.title(), part.upper()}
    return or_(*(col(ProfileRow.spellings).icontains(form, autoescape=True) for form in forms))


def candidates(connection: Connection, *conditions: Condition) -> list[Candidate]:
    return list(map(Candidate._make, connection.execute(_CANDIDATES.where(*conditions)).all()))


def candidates_by_term(connection: Connection, terms: Collection[str], *conditions: Condition) -> set[Candidate]:
    """Like `having`, for thousands of terms of which few are known."""
    statement = _CANDIDATES.join(TermRow, col(TermRow.profile_id) == _ID).where(*conditions)
    return set(map(Candidate._make, select_in(connection, statement, TermRow.term, terms)))


def largest(connection: Connection, conditions: Sequence[Condition], limit: int | None, offset: int) -> Found:
    total = connection.scalar(select(func.count()).select_from(ProfileRow).where(LISTED, *conditions))
    statement = select(ProfileRow).where(LISTED, *conditions).order_by(col(ProfileRow.works).desc(), _ID)
    return Found(list(map(summary_of, connection.execute(statement.limit(limit).offset(offset)))), total or 0)


def known_terms(connection: Connection, terms: Collection[str]) -> set[str]:
    return {row.term for row in select_in(connection, select(TermRow.term).distinct(), TermRow.term, terms)}


def terms_with(connection: Connection, first: str, character: str) -> list[str]:
    """Those that open with the letter `first`, go on in no ASCII, and have the character."""
    term = col(TermRow.term)
    statement = (
        select(term).distinct().where(term > first + "\x7f", term < chr(ord(first) + 1), term.contains(character))
    )
    return list(connection.scalars(statement))


def keys_around(connection: Connection, key: str, tokens: Collection[str]) -> list[str]:
    """The name keys of the blocks that a name's key and link tokens lead to."""
    near: Any = aliased(NameKeyRow)
    linked = select(LinkRow.key).where(col(LinkRow.token).in_(tokens))
    blocks = union(select(near.block).where(near.key == key), select(near.block).where(near.key.in_(linked)))
    return list(connection.scalars(select(NameKeyRow.key).where(col(NameKeyRow.block).in_(blocks))))
