"""Labelled blocks as they are, and thinned to look like what real sites give."""

from collections.abc import Iterator

import numpy as np

from disambig.labelled import LabelledSet
from disambig.sampling import capped, few_of_each_name, near_labels
from disambig.thinning import Thinning, random_thinning, thin

FULL = "full"
SITES = {
    "no affiliation or abstract": Thinning(affiliation=1, abstract=1, keywords=1),
    "initials only": Thinning(given_names=1),
    "as patents": Thinning(own_affiliations=1, keywords=1, venue=1),
}
FEW = "a keyword search"
MOST_PER_NAME, MOST_PER_COPY = 400, 5000


def variants(whole: LabelledSet, random: np.random.Generator) -> Iterator[tuple[str, LabelledSet]]:
    labelled = whole.subset(near_labels(whole, random))
    names = int(labelled.label_blocks.max()) + 1
    yield FULL, labelled
    for site, thinning in SITES.items():
        yield site, thin(_some_names(capped(labelled, MOST_PER_NAME, random), random), [thinning] * names, random)
    few = few_of_each_name(labelled, np.ones(len(labelled.people)), random)
    yield FEW, thin(few, [random_thinning(random) for _ in range(names)], random)


def _some_names(labelled: LabelledSet, random: np.random.Generator) -> LabelledSet:
    """Every method runs on every copy, so a large set gives only some of its names."""
    sizes = np.bincount(labelled.label_blocks)
    order = random.permutation(len(sizes))
    return labelled.subset(np.isin(labelled.label_blocks, order[np.cumsum(sizes[order]) <= MOST_PER_COPY]))
