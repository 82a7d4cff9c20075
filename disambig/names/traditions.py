"""Which first names go with which surnames. Hiroaki is ten times likelier beside Yamada than beside any surname.

Names are clustered into unnamed traditions, by which parts occur together. No one is assigned a nationality.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from math import log10
from pathlib import Path

from disambig.names.lexicon import rows

_TABLE = "name_traditions"
_HEADER = "# Written by write_traditions. kind\tpart ('*' is all)\tpercent of its bearers in each tradition\n"
_ALL = "*"
_TRADITIONS = 12
_LEAST_BEARERS = 4
_STEPS = 150
# People marry and move, so no pairing is less than this share of what chance would give.
_LEAST_AFFINITY = 0.2


def affinity(kind: str, surname: str, first_name: str) -> float:
    """log10 of how much more often the two go together than by chance, among the names of one kind."""
    table = _table()
    ours, theirs = table.get((f"{kind} surname", surname)), table.get((kind, first_name))
    if not (ours and theirs):
        return 0.0
    ratio = sum(a * b / share for a, b, share in zip(ours, theirs, table[kind, _ALL], strict=True) if share)
    return log10(_LEAST_AFFINITY + (1 - _LEAST_AFFINITY) * ratio)


def write_traditions(names: dict[str, list[tuple[str, str]]], folder: Path) -> None:
    """From the (surname, first name) of each person, by kind."""
    lines = (line for kind, pairs in sorted(names.items()) for line in _lines(kind, sorted(pairs)))
    (folder / f"{_TABLE}.tsv").write_text(_HEADER + "".join(lines), encoding="utf-8", newline="\n")


def _lines(kind: str, pairs: Sequence[tuple[str, str]]) -> Iterator[str]:
    """A latent class model, fitted so that no person's own name counts as evidence of their tradition."""
    import numpy as np

    from disambig.arrays import membership

    sides = [np.unique(side, return_inverse=True) for side in zip(*pairs, strict=True)]
    bearers = [membership(part_of) for _, part_of in sides]
    belief = np.random.default_rng(0).dirichlet(np.ones(_TRADITIONS), len(pairs))
    for _ in range(_STEPS):
        shares = belief.mean(axis=0)
        surname, first = ((m @ belief)[of] - belief + 0.3 * shares for m, (_, of) in zip(bearers, sides, strict=True))
        belief = surname * first / shares
        belief /= belief.sum(axis=1, keepdims=True)

    def line(label: str, part: str, counts: "np.typing.NDArray[np.float64]") -> str:
        return f"{label}\t{part}\t{' '.join(f'{100 * count / counts.sum():.0f}' for count in counts)}\n"

    yield line(kind, _ALL, shares)
    for label, members, (parts, _) in zip((f"{kind} surname", kind), bearers, sides, strict=True):
        for part, counts in zip(parts, members @ belief, strict=True):
            if round(counts.sum()) >= _LEAST_BEARERS:
                yield line(label, part, counts + 0.5 * shares)


@cache
def _table() -> dict[tuple[str, str], list[float]]:
    return {(kind, part): [int(percent) / 100 for percent in row.split()] for kind, part, row in rows(_TABLE, 3)}
