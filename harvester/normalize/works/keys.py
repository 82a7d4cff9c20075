"""Short strings by which the records of one work find each other."""

from collections.abc import Iterator
from hashlib import blake2b

from harvester.normalize.works.titles import Title
from harvester.normalize.works.traits import Traits
from harvester.normalize.works.words import words_of
from harvester.records import Record

_LONGEST_KEY = 500
_OPENING_LETTERS = 20
_ABSTRACT_CHARACTERS = 200
_OPENING_WORDS = 12
_AUTHORS_OF_SHORT_TITLES = 3


def join_keys_of(record: Record) -> list[str]:
    """Keys of which two cleaned records of one work nearly always share one. Sharing one proves nothing."""
    return keys_of(Traits(record))


def keys_of(traits: Traits) -> list[str]:
    keys = {f"{scheme}:{value}"[:_LONGEST_KEY] for scheme, value in traits.ids.items()}
    if traits.titles:
        keys.update(f"text:{_digest(text)}" for text in _telling_texts(traits))
    return sorted(keys)


def _telling_texts(traits: Traits) -> Iterator[str]:
    record = traits.record
    for title in traits.titles:
        if not title.is_generic:
            yield from _title_texts(title, traits)
    if len(record.abstract) >= _ABSTRACT_CHARACTERS:
        opening = "".join(words_of(record.abstract[:_ABSTRACT_CHARACTERS])[:_OPENING_WORDS])
        yield from (f"{opening} {author}" for author in traits.first_author_keys)


def _title_texts(title: Title, traits: Traits) -> Iterator[str]:
    # With an author, the opening alone is selective, and it survives a slip further on.
    authors = traits.author_keys(_AUTHORS_OF_SHORT_TITLES) if title.is_short else traits.first_author_keys
    yield from (f"{title.fingerprint[:_OPENING_LETTERS]} {author}" for author in authors)
    if not title.is_short:
        yield title.fingerprint
    if title.main:
        yield title.main


def _digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=8).hexdigest()
