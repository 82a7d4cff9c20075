"""What follows from the claims on two mentions, or two groups."""

from disambig.works import Claim


def contradict(a: Claim, b: Claim) -> bool:
    """Whether the two must be different people."""
    return bool(a.key and b.key and a.key != b.key) or any(-side in b.sides for side in a.sides)


def combined(a: Claim, b: Claim) -> Claim:
    """What holds for the two as one person."""
    return a if a == b else Claim(a.tie or b.tie, a.key or b.key, tuple(sorted({*a.sides, *b.sides})))
