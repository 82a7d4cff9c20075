"""Copies of labelled data, thinned to look like what real sites give."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from disambig.blocking import name_of
from disambig.labelled import LabelledSet
from disambig.works import Mention, Work, WorkAuthor


@dataclass(frozen=True)
class Thinning:
    """The share of works that lose each thing."""

    affiliation: float = 0.0
    abstract: float = 0.0
    keywords: float = 0.0
    venue: float = 0.0
    year: float = 0.0
    given_names: float = 0.0
    """All names are cut to initials."""
    pooled_affiliations: float = 0.0
    """Affiliations are given for the whole work, as on patents and reports."""

    def apply(self, work: Work, random: np.random.Generator) -> Work:
        def loses(share: float) -> bool:
            return random.random() < share

        authors, organizations = work.authors, work.organizations
        if (pooled := loses(self.pooled_affiliations)) or loses(self.affiliation):
            organizations = tuple(dict.fromkeys(item for a in authors for item in a.affiliations)) if pooled else ()
            authors = tuple(replace(author, affiliations=(), email="") for author in authors)
        if loses(self.given_names):
            authors = tuple(map(_with_initials, authors))
        return replace(
            work,
            authors=authors,
            organizations=organizations,
            abstract="" if loses(self.abstract) else work.abstract,
            keywords=() if loses(self.keywords) else work.keywords,
            venue="" if loses(self.venue) else work.venue,
            year=None if loses(self.year) else work.year,
        )


def random_thinning(random: np.random.Generator) -> Thinning:
    """Each thing is kept, lost by all works, or lost by half of them, as when two sites are mixed."""

    def share(chance: float) -> float:
        return float(random.choice([0.5, 1.0])) if random.random() < chance else 0.0

    return Thinning(share(0.45), share(0.5), share(0.5), share(0.25), share(0.1), share(0.3), share(0.12))


def thin(labelled: LabelledSet, thinnings: list[Thinning], random: np.random.Generator) -> LabelledSet:
    """`thinnings` has one for each label block."""
    works: dict[str, Work] = {}
    for (work, _), block in zip(labelled.mentions, labelled.label_blocks.tolist(), strict=True):
        if work.key not in works:
            works[work.key] = thinnings[block].apply(work, random)
    mentions = [Mention(works[work.key], position) for work, position in labelled.mentions]
    return LabelledSet(labelled.name, mentions, labelled.label_blocks, labelled.people)


def _with_initials(author: WorkAuthor) -> WorkAuthor:
    name = name_of(author)
    if not name or not name.initials:
        return author
    initials = " ".join(f"{letter.upper()}." for letter in name.initials)
    return replace(author, name=f"{name.family.title()}, {initials}", other_names=())
