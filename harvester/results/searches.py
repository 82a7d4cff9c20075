"""What a search takes and gives."""

from msgspec import Struct
from msgspec.structs import force_setattr

from harvester.arguments import one_or_many
from harvester.results.profiles import ProfileSummary


class Search(Struct, frozen=True):
    """All that is given must hold."""

    name: str = ""
    """In any spelling or script; or the user's key or display name."""
    institution: str = ""
    """A name, an alias or a ROR id."""
    orcid: str = ""
    topic: str = ""
    """Words of titles and keywords."""
    kinds: tuple[str, ...] = ()
    """The profile has a work of any of them."""
    from_year: int | None = None
    to_year: int | None = None
    """The years from the profile's first work to its last overlap these."""

    def __post_init__(self) -> None:
        force_setattr(self, "kinds", tuple(one_or_many(self.kinds)))


class Found(Struct):
    profiles: list[ProfileSummary]
    """One page: the best-fitting names first, then the most works."""
    total: int
