"""Finds each group's likeliest partners in time that grows linearly with the block."""

import numpy as np
from scipy import sparse

from disambig.arrays import Floats, Ints, count_up, rank_in_runs, row_numbers
from disambig.features.groups import Groups
from disambig.features.mention_table import TOKEN_FIELDS

WINDOW = 3
NAME_WINDOW = 12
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
_WEIGHT_OF_FIELD = np.array([FIELD_WEIGHTS.get(name, 0.0) for name in TOKEN_FIELDS], np.float32)
Pairs = tuple[Ints, Ints]


def nearest_pairs(groups: Groups, count: int) -> Pairs:
    """Each group with up to `count` others whose names allow it. A pair comes once, its smaller group first."""
    by_name = np.lexsort((-groups.size, groups.main_form))
    found = [_token_pairs(groups, by_name), _name_pairs(groups, by_name)]
    a, b, closeness = (np.concatenate(parts) for parts in zip(*found, strict=True))
    summed = sparse.csr_array((closeness, (np.minimum(a, b), np.maximum(a, b))), shape=(len(groups),) * 2)
    a, b = row_numbers(summed), summed.indices
    grades = groups.table.batch.names.agreement(groups.main_form[a], groups.main_form[b])
    closeness = summed.data + 0.02 * np.log(groups.size[a] * groups.size[b]) + 0.03 * grades
    closeness += 0.5 * np.einsum("ij,ij->i", groups.topics[a], groups.topics[b])
    ends = np.r_[a, b]
    order = np.lexsort((-np.r_[closeness, closeness], ends))
    kept = np.unique(order[rank_in_runs(ends[order]) < count] % max(len(a), 1))
    return smaller_first(groups, a[kept], b[kept])


def smaller_first(groups: Groups, a: Ints, b: Ints) -> Pairs:
    swap = groups.size[a] > groups.size[b]
    return np.where(swap, b, a), np.where(swap, a, b)


def _token_pairs(groups: Groups, by_name: Ints) -> tuple[Ints, Ints, Floats]:
    """Walks the list of each token's holders, in order of name, and pairs each with the next few and the heaviest."""
    table = groups.table
    holders = groups.tokens[by_name].tocsc()
    token = np.repeat(np.arange(holders.shape[1], dtype=np.int32), np.diff(holders.indptr))
    group, field = by_name[holders.indices], table.field_of[token]
    searched = (_WEIGHT_OF_FIELD[field] > 0) & (np.diff(holders.indptr) > 1)[token]
    token, group, field, uses = token[searched], group[searched], field[searched], holders.data[searched]
    value = np.sqrt(uses * _WEIGHT_OF_FIELD[field]) * table.weights[token] / groups.norms[group, field]

    firsts = [np.flatnonzero(token[step:] == token[:-step]) for step in range(1, WINDOW + 1)]
    seconds = [first + step for step, first in enumerate(firsts, 1)]
    heaviest = np.lexsort((-uses, token))[np.arange(len(token)) - rank_in_runs(token)]
    far = np.flatnonzero((np.abs(heaviest - np.arange(len(token))) > WINDOW) & (uses[heaviest] > 1))
    first, second = np.concatenate([*firsts, far]), np.concatenate([*seconds, heaviest[far]])
    form = groups.main_form[group]
    allowed = table.batch.names.agreement(form[first], form[second]) > 0
    first, second = first[allowed], second[allowed]
    return group[first], group[second], value[first] * value[second]


def _name_pairs(groups: Groups, by_name: Ints) -> tuple[Ints, Ints, Floats]:
    """For groups that share no token: the next few in order of name, and the largest of each name that fits."""
    names, block = groups.table.batch.names, groups.block_of[by_name]
    firsts = [np.flatnonzero(block[step:] == block[:-step]) for step in range(1, NAME_WINDOW + 1)]
    a = by_name[np.concatenate(firsts)]
    b = by_name[np.concatenate([first + step for step, first in enumerate(firsts, 1)])]

    largest = by_name[rank_in_runs(groups.main_form[by_name]) < 2]
    ones = np.ones(len(largest), np.float32)
    shape = len(names.forms), len(groups)
    reach = groups.table.names.compatible @ sparse.csr_array((ones, (groups.main_form[largest], largest)), shape=shape)
    form = row_numbers(reach)
    reached = reach.indices[np.lexsort((reach.indices, -groups.size[reach.indices], form))]
    lengths = np.minimum(np.diff(reach.indptr), 4)[groups.main_form]
    a = np.r_[a, np.repeat(np.arange(len(groups)), lengths)]
    b = np.r_[b, reached[np.repeat(reach.indptr[groups.main_form], lengths) + count_up(lengths)]]
    allowed = (a != b) & (names.agreement(groups.main_form[a], groups.main_form[b]) > 0)
    return a[allowed], b[allowed], np.full(np.count_nonzero(allowed), 1e-9, np.float32)
