"""The geometry of a profile's charts. Widths are in percent, so that text keeps its size on any screen."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, get_args

from harvester.records import Kind
from harvester.results import Profile, ProfileWork

KINDS: tuple[Kind, ...] = get_args(Kind)
HEIGHT = 110
FEWEST_YEARS = 6
MOST_LABELS = 7
MOST_TOTALS = 18
"""With more years, the numbers above the bars would run into each other on a phone."""


class Span(NamedTuple):
    x: float
    width: float

    @property
    def middle(self) -> float:
        return round(self.x + self.width / 2, 2)


class Segment(NamedTuple):
    kind: str
    works: int
    y: float
    height: float


class Column(NamedTuple):
    year: int
    span: Span
    segments: list[Segment]
    works: int
    shows_total: bool


@dataclass(frozen=True)
class YearAxis:
    years: range

    def span(self, first: int, last: int) -> Span:
        step = 100 / len(self.years)
        return Span(round((first - self.years.start + 0.15) * step, 2), round((last - first + 0.7) * step, 2))

    def labels(self) -> list[tuple[int, float]]:
        """None so near an edge that it would be cut off."""
        steps = (digit * 10**power for power in range(20) for digit in (1, 2, 5))
        step = next(step for step in steps if len(self.years) <= step * MOST_LABELS)
        placed = [(year, self.span(year, year).middle) for year in self.years[-self.years.start % step :: step]]
        return [(year, x) for year, x in placed if 2 <= x <= 98]


class Charts(NamedTuple):
    axis: YearAxis | None
    """None if no work has a year."""
    columns: list[Column]
    kinds: dict[str, int]
    undated: int
    height: int = HEIGHT


def charts_of(profile: Profile) -> Charts:
    works = list({work.id: work for work in profile.works}.values())
    years = [work.year for work in works if work.year]
    totals = Counter(work.kind for work in works)
    kinds: dict[str, int] = {kind: totals[kind] for kind in KINDS if totals[kind]}
    if not years:
        return Charts(None, [], kinds, len(works))
    axis = YearAxis(range(min(*years, max(years) - FEWEST_YEARS + 1), max(years) + 1))
    return Charts(axis, list(_columns(works, axis)), kinds, len(works) - len(years))


def _columns(works: Sequence[ProfileWork], axis: YearAxis) -> Iterator[Column]:
    counts = Counter((work.year, work.kind) for work in works)
    totals = Counter(work.year for work in works if work.year)
    busiest, most = totals.most_common(1)[0]
    unit = HEIGHT / max(most, 3)
    for year, total in sorted(totals.items()):
        segments, below = [], 0
        for kind in KINDS:
            if count := counts[year, kind]:
                below += count
                segments.append(Segment(kind, count, round(HEIGHT - below * unit, 1), round(count * unit, 1)))
        yield Column(year, axis.span(year, year), segments, total, len(axis.years) <= MOST_TOTALS or year == busiest)
