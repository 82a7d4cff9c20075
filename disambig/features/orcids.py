"""Decides how far each ORCID can be trusted. Publishers do stamp one on the wrong author."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from disambig.blocking import Block, name_of
from disambig.names import Agreement, Name, compare, is_east_asian
from disambig.works import Mention


class Orcids(NamedTuple):
    believed: list[str]
    """Each mention's ORCID; empty where it has none or it seems to be someone else's."""
    trusted: list[str]
    """Equal for two mentions where both the ORCID and the names say that they are one person."""
    aliases: dict[int, list[tuple[Name, Name]]]
    """By block: incompatible names that an ORCID allows to be one person."""


def judge_orcids(blocks: Sequence[Block]) -> Orcids:
    total = sum(map(len, blocks))
    result = Orcids([""] * total, [""] * total, defaultdict(list))
    start = 0
    for number, block in enumerate(blocks):
        for orcid, holders in _holders(block).items():
            names = set(holders.values())
            holders = {row: name for row, name in holders.items() if not _misplaced(block[row], name, names)}
            owner_of, aliases = _owners(sorted(set(holders.values()), key=lambda name: name.text))
            result.aliases[number] += aliases
            for row, name in holders.items():
                result.believed[start + row] = orcid
                result.trusted[start + row] = f"{orcid} {owner_of[name]}"
        start += len(block)
    return result


def _holders(block: Block) -> dict[str, dict[int, Name]]:
    """The names under each ORCID, by row. An ORCID that stands on two authors of a work counts for neither."""
    holders: dict[str, dict[int, Name]] = defaultdict(dict)
    for row, mention in enumerate(block):
        if (orcid := mention.author.orcid) and (name := name_of(mention.author)):
            uses = Counter(author.orcid for author in mention.work.authors)
            if uses[orcid] == 1:
                holders[orcid][row] = name
    return holders


def _misplaced(mention: Mention, name: Name, names_elsewhere: set[Name]) -> bool:
    """Whether a co-author bears the name that this ORCID has elsewhere."""
    clashing = [other for other in names_elsewhere if not compare(name, other)]
    if not clashing:
        return False
    others = (author for position, author in enumerate(mention.work.authors) if position != mention.position)
    return any(
        compare(co, other) > Agreement.DOUBTFUL for co in filter(None, map(name_of, others)) for other in clashing
    )


def _owners(names: list[Name]) -> tuple[dict[Name, int], list[tuple[Name, Name]]]:
    """Numbers the people whom one ORCID's names surely denote, and lists the clashes that may be a change of name."""
    owner_of = {name: number for number, name in enumerate(names)}
    aliases = []
    for a, b in combinations(names, 2):
        compatible, new_surname = bool(compare(a, b)), _only_surname_differs(a, b)
        if compatible or new_surname:
            old, new = owner_of[b], owner_of[a]
            owner_of = {name: new if owner == old else owner for name, owner in owner_of.items()}
        if not compatible and (new_surname or a.family == b.family):
            aliases.append((a, b))
    return owner_of, aliases


def _only_surname_differs(a: Name, b: Name) -> bool:
    # Korean and Chinese people keep their surname for life.
    same_given = bool(a.given) and a.given[:1] == b.given[:1]
    return same_given and a.family != b.family and not (is_east_asian(a) and is_east_asian(b))
