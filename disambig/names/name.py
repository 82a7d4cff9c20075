"""A parsed name."""

from typing import Literal

from msgspec import Struct

Script = Literal["latin", "hangul", "han", "other"]
Order = Literal["certain", "family first", "given first"]


class Written(Struct, frozen=True, gc=False, order=True):
    """The words of a name by role, in lower-case ASCII, with their hyphens."""

    family: tuple[str, ...]
    given: tuple[str, ...]
    order: Order


class Name(Struct, frozen=True, gc=False, order=True, cache_hash=True):
    """A struct, since names are made by the million and a named tuple takes several times as long."""

    text: str
    """As the source gave it."""
    family: str
    given: tuple[str, ...]
    """A Korean or Chinese syllable is a part of its own."""
    suffix: str
    script: Script
    key: str
    """The block key: the surname in a standard spelling, and the class of the first initial."""
    full_key: str
    """That surname and the whole first given name; empty if there are only initials."""
    initials: str
    east_asian: bool
    written: Written
    native: str = ""
    """A Hangul or Han name in its standard form, with a space after the surname."""
    alias: str = ""
    """A second name that stood in brackets or quotes."""

    @property
    def short_key(self) -> str:
        """What two spellings of a co-author have in common."""
        return self.key

    @property
    def characters(self) -> str:
        """The Hangul or Han name without spaces, in the order of its own language."""
        surname, _, given = self.native.partition(" ")
        return surname + given if self.east_asian else given + surname


def is_east_asian(name: Name) -> bool:
    """Whether the name looks Korean or Chinese, or is written in Han characters."""
    return name.east_asian
