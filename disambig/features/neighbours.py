"""Finds each group's likeliest partners, in time that grows about linearly with the block."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from disambig.arrays import Floats, Ints, count_up, paired_dots, rank_in_runs, row_numbers, starts_of_runs
from disambig.features.groups import Groups
from disambig.features.mention_table import TOKEN_FIELDS

TOKEN_WINDOW = 3
NAME_WINDOW = 12
LARGEST_NAMESAKES = 4
# A rough closeness is enough to choose whom the model should look at.
FIELD_WEIGHTS = {
    "coauthors": 2.0,
    "full_coauthors": 2.0,
    "institutions": 0.5,
    "affiliation_words": 1.0,
    "emails": 5.0,
    "venues": 0.5,
    "titles": 1.0,
    "text": 2.0,
    "keywords": 1.0,
    "trusted_orcids": 100.0,
    "orcids": 10.0,
    "site_ids": 10.0,
}
TOPIC_WEIGHT, GRADE_WEIGHT, SIZE_WEIGHT = 0.5, 0.03, 0.02
_WEIGHT_OF_FIELD = np.array([FIELD_WEIGHTS.get(name, 0.0) for name in TOKEN_FIELDS], np.float32)
Pairs = tuple[Ints, Ints]


class _Candidates(NamedTuple):
    """A pair may come many times, and its closeness adds up."""

    a: Ints
    b: Ints
    closeness: Floats


def nearest_pairs(groups: Groups, count: int) -> Pairs:
    """Each group with up to `count` others whose names allow it. A pair comes once, its smaller group first."""
    by_name = np.lexsort((-groups.size, groups.main_form)).astype(np.int32)
    found = _by_tokens(groups, by_name), _by_name_order(groups, by_name), _with_largest_namesakes(groups, by_name)
    a, b, by_tokens = _summed(found, len(groups))
    closeness = (
        by_tokens
        + TOPIC_WEIGHT * paired_dots(groups.topics, a, b)
        + GRADE_WEIGHT * _grades(groups, a, b)
        + SIZE_WEIGHT * np.log(groups.size[a] * groups.size[b])
    )
    kept = _closest_of_each(a, b, closeness, count)
    return smaller_first(groups, a[kept], b[kept])


def smaller_first(groups: Groups, a: Ints, b: Ints) -> Pairs:
    swap = groups.size[a] > groups.size[b]
    return np.where(swap, b, a), np.where(swap, a, b)


def _summed(found: Sequence[_Candidates], size: int) -> _Candidates:
    """Each pair once. The way through columns and then rows sorts by counting, which is faster than comparing."""
    one, other, closeness = map(np.concatenate, zip(*found, strict=True))
    a, b = np.minimum(one, other), np.maximum(one, other)
    by_pair = sparse.csr_array((closeness, b, np.arange(len(a) + 1, dtype=np.int32)), shape=(len(a), size)).tocsc()
    matrix = sparse.csc_array((by_pair.data, a[by_pair.indices], by_pair.indptr), shape=(size, size)).tocsr()
    matrix.sum_duplicates()
    return _Candidates(row_numbers(matrix), matrix.indices, matrix.data)


def _by_tokens(groups: Groups, by_name: Ints) -> _Candidates:
    """Walks the holders of each token, in order of name, and pairs each with the next few and with the heaviest."""
    table, holders = groups.table, groups.tokens[by_name].tocsc()
    searched = np.flatnonzero((_WEIGHT_OF_FIELD[table.field_of] > 0) & (np.diff(holders.indptr) > 1))
    holders = holders[:, searched]
    token = np.repeat(searched.astype(np.int32), np.diff(holders.indptr))
    group, field, uses = by_name[holders.indices], table.field_of[token], holders.data
    value = np.sqrt(uses * _WEIGHT_OF_FIELD[field]) * table.weights[token] / groups.norms[group, field]

    first, second = _within_window(token, TOKEN_WINDOW)
    heaviest = _first_maximum_of_runs(token, uses)
    far = np.flatnonzero((np.abs(heaviest - np.arange(len(token))) > TOKEN_WINDOW) & (uses[heaviest] > 1))
    first, second = np.r_[first, far], np.r_[second, heaviest[far]]
    form = groups.main_form[group]
    allowed = np.flatnonzero(table.batch.names.agreement(form[first], form[second]))
    first, second = first[allowed], second[allowed]
    return _Candidates(group[first], group[second], value[first] * value[second])


def _by_name_order(groups: Groups, by_name: Ints) -> _Candidates:
    """For groups that share no token. In a small block this makes every pair a candidate."""
    first, second = _within_window(groups.block_of[by_name], NAME_WINDOW)
    return _if_names_allow(groups, by_name[first], by_name[second])


def _with_largest_namesakes(groups: Groups, by_name: Ints) -> _Candidates:
    names, form = groups.table.names, groups.main_form
    leaders = by_name[rank_in_runs(form[by_name]) < 2]
    entries = np.ones(len(leaders), np.float32), (form[leaders], leaders)
    reach = names.compatible @ sparse.csr_array(entries, shape=(len(names.rarity), len(groups)))
    largest_first = reach.indices[np.lexsort((reach.indices, -groups.size[reach.indices], row_numbers(reach)))]
    counts = np.minimum(np.diff(reach.indptr), LARGEST_NAMESAKES)[form]
    partners = largest_first[np.repeat(reach.indptr[form], counts) + count_up(counts)]
    return _if_names_allow(groups, np.repeat(np.arange(len(groups)), counts), partners)


def _if_names_allow(groups: Groups, a: Ints, b: Ints) -> _Candidates:
    allowed = np.flatnonzero((a != b) & (_grades(groups, a, b) > 0))
    return _Candidates(a[allowed].astype(np.int32), b[allowed].astype(np.int32), np.zeros(len(allowed), np.float32))


def _grades(groups: Groups, a: Ints, b: Ints) -> Ints:
    return groups.table.batch.names.agreement(groups.main_form[a], groups.main_form[b])


def _within_window(keys: Ints, window: int) -> Pairs:
    """The places of equal keys that are at most `window` apart."""
    firsts = [np.flatnonzero(keys[step:] == keys[:-step]) for step in range(1, window + 1)]
    return np.concatenate(firsts), np.concatenate([first + step for step, first in enumerate(firsts, 1)])


def _first_maximum_of_runs(keys: Ints, counts: Floats) -> Ints:
    """For each item, the place of the highest count in its run of equal keys."""
    starts = starts_of_runs(keys)
    packed = np.maximum.reduceat((counts.astype(np.int64) << 32) - np.arange(len(keys)), starts)
    places: Ints = np.repeat(-packed & 0xFFFFFFFF, np.diff(starts, append=len(keys)))
    return places


def _closest_of_each(a: Ints, b: Ints, closeness: Floats, count: int) -> Ints:
    """The pairs that are among the `count` closest of either of their groups."""
    by_closeness = np.argsort(-closeness.astype(np.float32), kind="stable")
    ends = np.column_stack([a[by_closeness], b[by_closeness]]).ravel()
    packed = np.sort(ends.astype(np.int64) << 32 | np.arange(len(ends)))
    kept = np.zeros(len(a), bool)
    kept[by_closeness[(packed[rank_in_runs(packed >> 32) < count] & 0xFFFFFFFF) // 2]] = True
    return np.flatnonzero(kept)
