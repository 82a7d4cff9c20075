"""Reads the language tables."""

from functools import cache
from pathlib import Path

TABLES = Path(__file__).with_name("tables")
CACHE_SIZE = 1 << 18


def rows(table: str, columns: int) -> list[list[str]]:
    """Empty cells at the end of a row may be left out in the file."""
    lines = (TABLES / f"{table}.tsv").read_text(encoding="utf-8").splitlines()
    return [(line.split("\t") + [""] * columns)[:columns] for line in lines if line and line[0] != "#"]


def entries(table: str) -> list[str]:
    """The contents of a table that is only a list."""
    return [entry for (line,) in rows(table, 1) for entry in line.split()]


@cache
def _word_rows() -> list[list[str]]:
    return rows("words", 2)


def words(kind: str) -> frozenset[str]:
    return frozenset(word for row_kind, line in _word_rows() if row_kind == kind for word in line.split())
