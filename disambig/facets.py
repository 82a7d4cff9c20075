"""Ways to divide labelled mentions, so that a score shows where a method is weak."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from disambig.arrays import Flags, Ints
from disambig.blocking import name_of
from disambig.labelled import LabelledSet
from disambig.works import Mention

BLOCK_SIZES = (1, 11, 101, 1001)
CLUSTER_SIZES = (1, 2, 6, 21, 101)
YEARS = (1990, 2000, 2010, 2020)


class Facet(NamedTuple):
    name: str
    value: str
    rows: Flags


def facets(labelled: LabelledSet, cluster_sizes: Ints) -> Iterator[Facet]:
    mentions = labelled.mentions
    yield Facet("overall", "all", np.ones(len(mentions), bool))
    yield from _ranges("block size", np.bincount(labelled.label_blocks)[labelled.label_blocks], BLOCK_SIZES)
    yield from _ranges("cluster size", cluster_sizes, CLUSTER_SIZES)
    years = np.array([mention.work.year or 0 for mention in mentions])
    yield Facet("year", f"before {YEARS[0]}", (years > 0) & (years < YEARS[0]))
    yield from _ranges("year", years, YEARS)
    missing = [_missing_fields(mention) for mention in mentions]
    yield Facet("missing field", "none", np.array([not fields for fields in missing]))
    for field in sorted(set().union(*missing)):
        yield Facet("missing field", field, np.array([field in fields for fields in missing]))
    scripts = np.array([name.script if (name := name_of(mention.author)) else "no person" for mention in mentions])
    for script in np.unique(scripts).tolist():
        yield Facet("name script", script, scripts == script)


def _ranges(name: str, values: Ints, starts: Sequence[int]) -> Iterator[Facet]:
    for start, stop in zip(starts, [*starts[1:], None], strict=True):
        label = f"{start}+" if stop is None else str(start) if stop == start + 1 else f"{start}-{stop - 1}"
        yield Facet(name, label, (values >= start) & (values < (stop or np.inf)))


def _missing_fields(mention: Mention) -> set[str]:
    work, name = mention.work, name_of(mention.author)
    fields = {
        "abstract": work.abstract,
        "affiliation": mention.author.affiliations,
        "co-authors": len(work.authors) > 1,
        "given name": name and name.full_key,
        "title": work.title,
        "venue": work.venue,
        "year": work.year,
    }
    return {field for field, value in fields.items() if not value}
