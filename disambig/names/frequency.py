"""How rare a name is, from shipped counts of surnames and first names."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from math import log10
from pathlib import Path

from disambig.names.lexicon import CACHE_SIZE, rows
from disambig.names.name import Name
from disambig.names.parsing import parse_name
from disambig.names.surnames import KNOWN_SHARES
from disambig.names.traditions import affinity, write_traditions

_TABLE = "name_counts"
_HEADER = "# Written by write_name_counts. kind\tpeople\tparts that so many people bear ('*' is all of them)\n"
_ALL = "*"
_LEAST_SHIPPED = 2
_UNSEEN = 0.5
_FITTING_STEPS = 100
# A further initial is one of about a dozen likely letters.
_PER_INITIAL = 1.1
_MOST_INITIALS = 2
# Several characters share each pinyin spelling.
_PER_CHARACTER = 0.4


def family_rarity(name: Name) -> float:
    """-log10 of the share of researchers who bear the surname, in any spelling."""
    return _surname_rarity(name.key.partition(" ")[0])


@lru_cache(maxsize=CACHE_SIZE)
def key_rarity(key: str) -> float:
    """The same for a `key` or a `full_key`, which many spellings share."""
    surname, _, given = key.partition(" ")
    if len(given) < 2:
        return _surname_rarity(surname) + _PER_INITIAL * len(given)
    kind = max(("given", "east_asian_given"), key=lambda kind: _counts()[kind].get(given, 0))
    return _surname_rarity(surname) - log10(_share(kind, given)) - affinity(kind, surname, given)


def rarity(name: Name) -> float:
    """-log10 of the share of researchers who bear the name as written."""
    total = family_rarity(name)
    if not name.given:
        return total
    kind, part = _first_name(name) if name.full_key else _first_initial(name)
    if name.full_key:
        total -= affinity(kind, name.key.partition(" ")[0], part)
    further = len(name.initials) - 1
    if name.full_key and name.east_asian:
        further = max(further - 1, 0)
    total += _PER_INITIAL * min(further, _MOST_INITIALS) - log10(_share(kind, part))
    return total + _PER_CHARACTER * len(name.given) if name.script == "han" else total


def write_name_counts(texts: Iterable[str], folder: Path) -> Path:
    """Counts name parts over the distinct names, and writes the tables that `rarity` reads from `tables/`."""
    people = {
        (n.full_key or n.key, n.initials): n for text in sorted(set(texts)) if (n := parse_name(text)) and n.given
    }
    counts: Counter[tuple[str, str]] = Counter()
    for name in people.values():
        parts = [("family", name.key.partition(" ")[0]), _first_initial(name)]
        for kind, part in [*parts, _first_name(name)] if name.full_key else parts:
            counts.update([(kind, part), (kind, _ALL)])
    full_names = defaultdict(list)
    for name in people.values():
        if name.full_key:
            kind, part = _first_name(name)
            full_names[kind].append((name.key.partition(" ")[0], part))
    write_traditions(full_names, folder)
    # Westerners of one name are mostly told apart by their middle initials; Koreans and Chinese are not.
    if bearers := _estimate_bearers(full_names["east_asian_given"]):
        for part, count in (*bearers.items(), (_ALL, sum(bearers.values()))):
            counts["east_asian_given", part] = round(count)
    lines = defaultdict(list)
    for (kind, part), count in sorted(counts.items()):
        if count >= _LEAST_SHIPPED:
            lines[kind, -count].append(part)
    path = folder / f"{_TABLE}.tsv"
    body = "".join(f"{kind}\t{-count}\t{' '.join(parts)}\n" for (kind, count), parts in sorted(lines.items()))
    path.write_text(_HEADER + body, encoding="utf-8", newline="\n")
    return path


def _estimate_bearers(full_names: Iterable[tuple[str, str]]) -> dict[str, float]:
    """How many people bear each first name, given that a hundred Wei Wangs show as one distinct name.

    Bearers of a full name are taken as Poisson, with a rate for each part that is fitted to its distinct names.
    """
    import numpy as np

    distinct = set(full_names)
    surnames, firsts = Counter(surname for surname, _ in distinct), Counter(first for _, first in distinct)
    (seen_s, parts_s), (seen_f, parts_f) = (np.unique([*c.values()], return_counts=True) for c in (surnames, firsts))
    rate_s, rate_f = seen_s / max(len(distinct), 1), seen_f.astype(float)
    for _ in range(_FITTING_STEPS):
        rate_f *= seen_f / (parts_s @ -np.expm1(-np.outer(rate_s, rate_f)))
        rate_s *= seen_s / (-np.expm1(-np.outer(rate_s, rate_f)) @ parts_f)
    people = dict(zip(seen_f.tolist(), (rate_f * (parts_s @ rate_s)).tolist(), strict=True))
    return {first: people[seen] for first, seen in firsts.items()}


def _surname_rarity(surname: str) -> float:
    counted = _share("family", surname)
    known = KNOWN_SHARES.get(surname)
    return -log10((counted + known) / 2 if known else counted)


def _first_name(name: Name) -> tuple[str, str]:
    """East Asian names are counted apart, since Wei is far likelier beside Wang than beside Smith."""
    return "east_asian_given" if name.east_asian else "given", name.full_key.partition(" ")[2]


def _first_initial(name: Name) -> tuple[str, str]:
    return "east_asian_initial" if name.east_asian else "initial", name.initials[0]


def _share(kind: str, part: str) -> float:
    counts = _counts()[kind]
    return counts.get(part, _UNSEEN) / counts[_ALL]


@cache
def _counts() -> dict[str, dict[str, int]]:
    counts: dict[str, dict[str, int]] = defaultdict(dict)
    for kind, count, parts in rows(_TABLE, 3):
        counts[kind].update(dict.fromkeys(parts.split(), int(count)))
    return counts
