"""Knows common given names, their other spellings and their familiar forms."""

from collections import defaultdict

from disambig.names.lexicon import entries, rows


def _formal_names() -> dict[str, tuple[str, ...]]:
    formal: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for spellings, familiar in _ROWS:
        for name in spellings + familiar:
            formal[name] += (spellings[0],)
    return dict(formal)


_ROWS = [(spellings.split(), familiar.split()) for spellings, familiar in rows("nicknames", 2)]
_STANDARD = {spelling: spellings[0] for spellings, _ in _ROWS for spelling in spellings}
FORMAL_NAMES = _formal_names()
"""The names that a word may stand for: Albert, Alexander and more for Al."""
GIVEN_NAMES = frozenset(entries("given_names")).union(FORMAL_NAMES)


def are_forms_of_one_name(a: str, b: str) -> bool:
    """Two familiar forms count only if they begin alike: Rob and Robbie, but not Tina and Chris."""
    shared = set(FORMAL_NAMES.get(a, ())).intersection(FORMAL_NAMES.get(b, ()))
    return any(name in (_STANDARD.get(a), _STANDARD.get(b)) or a[:2] == b[:2] for name in shared)
