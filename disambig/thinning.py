"""Copies of labelled data, thinned to look like what real sites give."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from disambig.blocking import name_of
from disambig.labelled import LabelledSet
from disambig.works import Affiliation, Mention, Work, WorkAuthor

_NOBODY = WorkAuthor("")


@dataclass(frozen=True)
class Thinning:
    """The share of works that lose each thing."""

    affiliation: float = 0.0
    abstract: float = 0.0
    keywords: float = 0.0
    venue: float = 0.0
    year: float = 0.0
    content: float = 0.0
    """Text, venue and co-authors all at once."""
    given_names: float = 0.0
    """All names are cut to initials."""
    hyphens: float = 0.0
    """Names lose their hyphens, as on sites with another house style."""
    own_affiliations: float = 0.0
    """Affiliations are given for the whole work instead, as on patents and reports."""
    one_employer: bool = False
    """All namesakes work at one institution, in their own departments, as in a university's own harvest."""

    def apply(self, work: Work, kept: set[int], employer: Affiliation | None, random: np.random.Generator) -> Work:
        """The authors at the positions in `kept` stay."""

        def loses(share: float) -> bool:
            return random.random() < share

        if loses(self.content):
            only_kept = tuple(author if place in kept else _NOBODY for place, author in enumerate(work.authors))
            work = Work(key=work.key, kind=work.kind, authors=only_kept)
        authors, organizations = work.authors, work.organizations
        if self.one_employer and employer:
            authors = tuple(_employed_at(employer, author) for author in authors)
        if (pooled := loses(self.own_affiliations)) or loses(self.affiliation):
            organizations = tuple(dict.fromkeys(item for a in authors for item in a.affiliations)) if pooled else ()
            authors = tuple(replace(author, affiliations=(), email="") for author in authors)
        if loses(self.given_names):
            authors = tuple(map(_with_initials, authors))
        elif loses(self.hyphens):
            gap = " " if loses(0.5) else ""
            authors = tuple(replace(author, name=author.name.replace("-", gap)) for author in authors)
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

    return Thinning(
        affiliation=share(0.3),
        abstract=share(0.5),
        keywords=share(0.5),
        venue=share(0.25),
        year=share(0.1),
        content=share(0.1),
        given_names=share(0.35),
        hyphens=share(0.6),
        own_affiliations=share(0.12),
        one_employer=random.random() < 0.35,
    )


def thin(labelled: LabelledSet, thinnings: Sequence[Thinning], random: np.random.Generator) -> LabelledSet:
    """`thinnings` has one for each label block."""
    firsts: dict[str, tuple[Work, int]] = {}
    positions: dict[str, set[int]] = {}
    employers: dict[int, Affiliation] = {}
    for mention, block in zip(labelled.mentions, labelled.label_blocks.tolist(), strict=True):
        firsts.setdefault(mention.work.key, (mention.work, block))
        positions.setdefault(mention.work.key, set()).add(mention.position)
        if mention.author.affiliations:
            employers.setdefault(block, mention.author.affiliations[0])
    works = {
        key: thinnings[block].apply(work, positions[key], employers.get(block), random)
        for key, (work, block) in firsts.items()
    }
    mentions = [Mention(works[work.key], position) for work, position in labelled.mentions]
    return LabelledSet(labelled.name, mentions, labelled.label_blocks, labelled.people)


def _employed_at(employer: Affiliation, author: WorkAuthor) -> WorkAuthor:
    moved = (
        replace(employer, text=f"{own.department}, {employer.place}", department=own.department, emails=own.emails)
        for own in author.affiliations[:1]
    )
    return replace(author, affiliations=tuple(moved))


def _with_initials(author: WorkAuthor) -> WorkAuthor:
    name = name_of(author)
    if not name or not name.initials:
        return author
    initials = " ".join(f"{letter.upper()}." for letter in name.initials)
    return replace(author, name=f"{name.family.title()}, {initials}", other_names=())
