"""The results of the jobs that need no store."""

from msgspec import Struct


class SourceInfo(Struct, kw_only=True):
    name: str
    description: str
    kinds: list[str]
    abilities: list[str]
    """What it can search by; empty for a file format."""
    missing_settings: dict[str, str]
    """The variables that it cannot do without, and what each is."""


class MethodInfo(Struct, kw_only=True):
    name: str
    description: str
    ready: bool
    install_hint: str
    default: bool


class Assignment(Struct):
    """The person whom `cluster` found at one author position. The numbers mean nothing outside that result."""

    source: str
    record: str
    position: int
    person: int | None
    confidence: float | None


class Clustered(Struct):
    assignments: list[Assignment]
    skipped: int
    """Rows of the file, or of the list of mentions, that could not be used."""


class Evaluation(Struct, kw_only=True):
    """One method's scores on the mentions of a labelled folder that have one value of one facet."""

    data: str
    method: str
    facet: str
    """`overall`, or such as `block size`."""
    value: str
    mentions: int
    b3_precision: float
    b3_recall: float
    b3_f1: float
    pairwise_precision: float
    pairwise_recall: float
    pairwise_f1: float


class ProfileEvaluation(Struct, kw_only=True):
    """How well new mentions are placed, and intruders found, on a labelled folder. None where it has no such case."""

    data: str
    weighted_f1: float | None
    newcomers_kept_apart: float | None
    auc: float | None
    map: float | None
