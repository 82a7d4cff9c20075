"""What follows from the claims on two mentions, or two groups."""

from collections import defaultdict
from itertools import combinations

from disambig.blocking import Block, name_of
from disambig.names import Name, compare
from disambig.works import Claim


def contradict(a: Claim, b: Claim) -> bool:
    """Whether the two must be different people."""
    return bool(a.key and b.key and a.key != b.key) or any(-side in b.sides for side in a.sides)


def combined(a: Claim, b: Claim) -> Claim:
    """What holds for the two as one person."""
    return a if a == b else Claim(a.tie or b.tie, a.key or b.key, tuple(sorted({*a.sides, *b.sides})))


def tied_aliases(block: Block) -> list[tuple[Name, Name]]:
    """Incompatible names that users say one person has. That person's next works may bear either."""
    names = defaultdict(set)
    for author in (mention.author for mention in block):
        if author.claim and author.claim.tie and (name := name_of(author)):
            names[author.claim.tie].add(name)
    return [(a, b) for own in names.values() for a, b in combinations(sorted(own), 2) if not compare(a, b)]
