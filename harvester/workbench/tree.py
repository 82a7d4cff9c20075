"""Chooses the leaves of the dendrogram."""

from collections.abc import Mapping, Sequence

from disambig.batch import Batch
from disambig.methods.rules import Rules
from disambig.review.dendrogram import dendrogram
from harvester.results.workbench import Doubtful, Leaf, Tree
from harvester.workbench.namesakes import Namesakes

MOST_LEAVES = 30


def grow_tree(namesakes: Namesakes, batch: Batch, cores: Mapping[int, list[int]], doubtful: Sequence[Doubtful]) -> Tree:
    """Where there are too many, those that concern the profile asked for go first, then the largest and likeliest."""
    settled = {row for rows in cores.values() for row in rows}
    loose = [doubt for doubt in doubtful if doubt.mention not in settled]
    loose.sort(key=lambda doubt: not _concerns(namesakes, doubt))
    linked = {link.profile for doubt in loose[: MOST_LEAVES // 2] for link in doubt.links}
    profiles = sorted(cores, key=lambda p: (p != namesakes.focus, p not in linked, -len(cores[p])))
    profiles = profiles[: max(MOST_LEAVES // 2, MOST_LEAVES - len(loose))]
    rows = [doubt.mention for doubt in loose[: MOST_LEAVES - len(profiles)]]
    leaves = [*map(Leaf, profiles), *(Leaf(namesakes.profile_of[row], row) for row in rows)]
    settings = Rules().settings
    joins = dendrogram(batch, [*(cores[profile] for profile in profiles), *([row] for row in rows)], settings)
    rounded = [(left, right, round(distance, 4)) for left, right, distance in joins]
    return Tree(leaves, rounded, settings.cut, len(cores) + len(loose) - len(leaves))


def _concerns(namesakes: Namesakes, doubt: Doubtful) -> bool:
    return namesakes.focus in (namesakes.profile_of[doubt.mention], *(link.profile for link in doubt.links))
