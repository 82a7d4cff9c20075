"""What the public API returns. `msgspec.json.encode` turns any of these into JSON."""

from datetime import datetime

from msgspec import Struct


class Run(Struct, kw_only=True):
    """How one file of an import, or one source of a harvest, went."""

    id: int
    action: str
    """`import` or `harvest`."""
    source: str
    """The source's name, or the file's path."""
    query: str = ""
    started: datetime
    finished: datetime | None = None
    """None while it runs, and for ever if it was interrupted."""
    got: int = 0
    expected: int | None = None
    new: int = 0
    changed: int = 0
    skipped: int = 0
    """Rows that could not be read."""
    failure: str = ""
    """Why it was cut short."""

    @property
    def complete(self) -> bool:
        return bool(self.finished) and not self.failure and not self.skipped


class Resolution(Struct):
    """What one `resolve` went through."""

    method: str
    blocks: int = 0
    mentions: int = 0
    profiles: int = 0
    failure: str = ""
    """Why the method failed at the end of an import or a harvest. The blocks still wait to be resolved."""


class Report(Struct):
    """The outcome of an import or a harvest."""

    runs: list[Run]
    resolution: Resolution

    @property
    def complete(self) -> bool:
        return all(run.complete for run in self.runs) and not self.resolution.failure


class ProfileSummary(Struct, kw_only=True):
    id: int = 0
    name: str
    spellings: list[str]
    """As the sources gave them, the commonest first."""
    institution: str
    """The latest one."""
    works: int
    first_year: int | None
    last_year: int | None


class AffiliationPeriod(Struct):
    institution: str
    institution_id: str
    """A ROR URL or an id from the tables; empty if the institution is in neither."""
    first_year: int | None
    last_year: int | None
    works: int


class Coauthor(Struct):
    profile: int
    name: str
    works: int


class RecordRef(Struct):
    source: str
    id: str


class ProfileWork(Struct, kw_only=True):
    id: int
    kind: str
    title: str
    year: int | None
    venue: str
    doi: str
    position: int
    name: str
    """The spelling on this work."""
    organizations: list[str]
    """Given for the whole work, and not necessarily this person's."""
    confidence: float | None
    records: list[RecordRef]


class Profile(Struct, kw_only=True):
    id: int
    name: str
    spellings: dict[str, int]
    """With the number of works that have each."""
    affiliations: list[AffiliationPeriod]
    identifiers: dict[str, list[str]]
    """By scheme: `orcid`, `email`, and sites' own ids."""
    coauthors: list[Coauthor]
    works: list[ProfileWork]
    method: str
    """The method that resolved this profile's block."""


class MentionEntry(Struct):
    """One author position of one record."""

    source: str
    record: str
    position: int
    name: str
    work: int
    person: int | None
    """None for what is no person."""


class Status(Struct, kw_only=True):
    store: str
    records: dict[str, int]
    """By source."""
    works: int
    mentions: int
    profiles: int
    waiting_blocks: int
    runs: list[Run]
    """The latest, newest first."""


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


class MentionRef(Struct, frozen=True):
    """Names a mention. The source is needed only where two sources use the record's id."""

    record: str
    position: int
    source: str = ""


class Reason(Struct):
    text: str
    weight: float | None
    """What it adds to the log-odds of one person; None for a rule that forbids it."""


class Explanation(Struct):
    probability: float
    """That the two are one person."""
    same_profile: bool
    reasons: list[Reason]
    """The weightiest first."""
    method: str
