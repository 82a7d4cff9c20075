"""What a disambiguation method implements, and how it is registered."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from disambig.arrays import Floats, Ints
    from disambig.batch import Batch
    from disambig.explanation import Explanation
    from disambig.labelled import LabelledSet

STRICTNESSES = {-2: "very loose", -1: "loose", 0: "usual", 1: "strict", 2: "very strict"}
"""A stricter setting asks for more evidence before it takes two mentions for one person."""


class Choice(NamedTuple):
    """How the selector dealt with a block."""

    method: str
    why: str
    warning: str = ""


class Clustering(NamedTuple):
    """A row for each mention of a batch."""

    labels: Ints
    """Mentions of one block with equal labels are one person."""
    confidence: Floats | None = None
    """The probability that the mention is placed rightly, if the method can tell; else NaN or None."""
    choices: Sequence[Choice] | None = None
    """For each block; only the selector gives them."""


class Method(ABC):
    """A disambiguator. It is made once in each process and then given batch after batch."""

    def __init__(self, model_folder: Path | None = None) -> None:
        self.model_folder = model_folder
        """What `train` wrote for this user; None stands for the model that ships with the method."""

    @abstractmethod
    def cluster(self, batch: Batch) -> Clustering:
        """Groups the mentions of each block. A block's result must not depend on the other blocks."""


class AdjustableMethod(Method):
    """A method whose strictness the selector may choose."""

    @abstractmethod
    def cluster_at(self, batch: Batch, strictnesses: Sequence[int]) -> list[Clustering]:
        """A result for each of the given `STRICTNESSES`. They are asked for at once, as they share most of the work."""

    def cluster(self, batch: Batch) -> Clustering:
        return self.cluster_at(batch, [0])[0]


class TrainableMethod(Method):
    @classmethod
    @abstractmethod
    def train(cls, sets: Sequence[LabelledSet], folder: Path, seed: int, report: Callable[[str], None]) -> None:
        """Fits a model and writes it into `folder`, as data. The same sets and seed give the same model."""


class ExplainingMethod(Method):
    @abstractmethod
    def explain(self, batch: Batch, labels: Ints, a: int, b: int) -> Explanation:
        """Why the groups `a` and `b` are one person or two. `labels` numbers all groups of the batch from 0."""


class PlacingMethod(Method):
    @abstractmethod
    def place(self, batch: Batch, standing: Ints) -> Clustering:
        """`standing` has each mention's profile, or -1 for a new one. Those that stay put have a confidence of NaN."""


class Doubt(NamedTuple):
    rows: list[int]
    """Mentions of one profile that seem to be by one other person."""
    explanation: Explanation
    """Of them and the main part of the profile."""


class Findings(NamedTuple):
    suspicion: Floats
    """For each mention, from 0 to 1."""
    doubts: list[Doubt]
    pairs: list[tuple[int, int, Explanation]]
    """Profiles that may be one person, the smaller first."""


class AuditingMethod(Method):
    @abstractmethod
    def audit(self, batch: Batch, profiles: Ints) -> Findings:
        """`profiles` numbers the profiles of the batch from 0."""


@dataclass(frozen=True)
class MethodSpec:
    """A method as it is registered. Nothing is imported until the method is used."""

    name: str
    description: str
    target: str
    """Where the `Method` class is, as `package.module:Class`."""
    requires: tuple[str, ...] = ()
    """Optional modules that it cannot run without."""
    install_hint: str = ""
    rank: int = 0
    """Where the selector has learned nothing, it prefers the method of the highest rank."""
    cost: float = 1.0
    """Its running time, roughly, as a multiple of gbdt's. Among near-equals the selector takes the cheapest."""

    def missing_modules(self) -> list[str]:
        return [module for module in self.requires if find_spec(module) is None]

    def load_class(self) -> type[Method]:
        method_class: type[Method] = resolve_name(self.target)
        return method_class
