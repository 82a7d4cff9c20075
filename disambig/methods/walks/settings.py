"""The settings of `walks`."""

from pathlib import Path
from typing import Self

import msgspec


class WalkSettings(msgspec.Struct, frozen=True):
    """The defaults are the paper's, which has no name rule."""

    semantic_share: float = 0.5
    """The weight of the semantic likeness; the relational one has the rest."""
    radius: float = 0.2
    least_neighbours: int = 4
    least_match: float = 1.5
    """The score from which an outlier joins its best match."""
    rare_name: float = 99.0

    @classmethod
    def load(cls, folder: Path) -> Self:
        return msgspec.json.decode((folder / "settings.json").read_bytes(), type=cls)

    def save(self, folder: Path) -> None:
        (folder / "settings.json").write_bytes(msgspec.json.format(msgspec.json.encode(self)) + b"\n")
