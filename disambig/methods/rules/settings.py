"""The weights, linkage and cut of `rules`."""

from pathlib import Path
from typing import Self

import msgspec

from disambig.hac import Linkage

MAX_SIMILARITY = 4.0


class RuleSettings(msgspec.Struct, frozen=True):
    weights: dict[str, float]
    """By term of `BlockTerms`. The weighted sum is capped at `MAX_SIMILARITY`."""
    linkage: Linkage
    cut: float

    @classmethod
    def load(cls, folder: Path) -> Self:
        return msgspec.json.decode((folder / "settings.json").read_bytes(), type=cls)

    def save(self, folder: Path) -> None:
        (folder / "settings.json").write_bytes(msgspec.json.format(msgspec.json.encode(self)) + b"\n")


# An exception case is worth the whole similarity.
PAPER = RuleSettings(
    weights={
        **dict.fromkeys(["same_title", "same_affiliation", "same_coauthors"], MAX_SIMILARITY),
        **dict.fromkeys(["affiliation", "year", "coauthor_count", "coauthor_ratio", "venue"], 1.0),
    },
    linkage="complete",
    cut=0.2,
)
