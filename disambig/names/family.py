"""Reads the family words of a name."""

from functools import lru_cache

from msgspec import Struct

from disambig.names.lexicon import CACHE_SIZE, words
from disambig.names.spelling import plain
from disambig.names.surnames import EAST_ASIAN, Surname, surname_key

PARTICLES = words("particle")
CONJUNCTIONS = words("conjunction")
ALSO_WESTERN = words("also_western")
_LINKING_WORDS = PARTICLES | CONJUNCTIONS


class Family(Struct, frozen=True, gc=False):
    text: str
    surnames: tuple[str, ...]
    """One or more, without particles and diacritics."""
    key: str
    """That of the last surname: the one thing that every way of writing a double surname tells."""
    known: Surname | None
    east_asian: bool
    """Whatever the given name."""


@lru_cache(CACHE_SIZE)
def read_family(family: tuple[str, ...]) -> Family:
    text = " ".join(family).replace("-", " ")
    *earlier, last = text.split()
    if earlier and "".join(earlier) + last in EAST_ASIAN:
        earlier, last = [], "".join(earlier) + last
    known = EAST_ASIAN.get(last)
    surnames = [last if known else plain(last)]
    if earlier:
        surnames[:0] = [word if word in EAST_ASIAN else plain(word) for word in earlier if word not in _LINKING_WORDS]
    east_asian = known is not None and not earlier and last not in ALSO_WESTERN
    return Family(text, tuple(surnames), surname_key(last), known, east_asian)
