"""An organisation as the tables and the registry describe it."""

from msgspec import Struct

ROR_URL = "https://ror.org/"


class Organization(Struct, array_like=True, gc=False, frozen=True):
    id: str
    name: str
    aliases: tuple[str, ...] = ()
    acronyms: tuple[str, ...] = ()
    countries: tuple[str, ...] = ()
    """ISO codes of two letters."""
    cities: tuple[str, ...] = ()
    domains: tuple[str, ...] = ()
    parents: tuple[str, ...] = ()
    successors: tuple[str, ...] = ()
    type: str = ""
    """ROR's, such as `education` or `company`."""
    status: str = "active"
    links: int = 0
    """How many children and partners it has: a measure of its size."""
