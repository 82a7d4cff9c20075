"""Evaluates a LightGBM model from its text, for many rows at once.

LightGBM's own prediction, with its import, took a quarter of a whole run. Here each split is decided for 64 rows by one
operation on a word of bits, with the same result.
"""

from functools import lru_cache
from pathlib import Path
from typing import ClassVar, Self

import numpy as np

from disambig.arrays import Floats, Ints

ROWS_AT_ONCE = 2048
_DEFAULT_LEFT, _MISSING_IS_NAN = 0b10, 0b1000


class Forest:
    """Numerical splits only. All trees have as many slots for splits and leaves; unused ones are never reached."""

    def __init__(self, text: str) -> None:
        header, *trees = (
            dict(line.partition("=")[::2] for line in part.splitlines())
            for part in text.partition("end of trees")[0].split("\nTree=")
        )
        self.feature_names = header["feature_names"].split()
        self._depth_bits = max(int(tree["num_leaves"]) - 1 for tree in trees).bit_length()
        width = 1 << self._depth_bits

        def column(name: str) -> Floats:
            return np.array([(tree[name].split() + ["0"] * width)[:width] for tree in trees], np.float64).ravel()

        self._values = column("leaf_value").reshape(len(trees), width)
        self._slots = self._values.size
        first_slots = np.arange(0, self._slots, width)
        has_splits = np.array([int(tree["num_leaves"]) > 1 for tree in trees])
        self._roots = first_slots + self._slots * ~has_splits
        # A child is a split's slot, or a leaf's slot after all those of the splits.
        self._left, self._right = (
            np.repeat(first_slots, width) + np.where(child < 0, self._slots + ~child, child)
            for child in (column("left_child").astype(int), column("right_child").astype(int))
        )
        self._levels = []
        level = self._roots[has_splits]
        while len(level):
            self._levels.append(level)
            children = np.r_[self._left[level], self._right[level]]
            level = children[children < self._slots]
        self._index_tests(column("split_feature").astype(int), column("threshold"), column("decision_type").astype(int))

    def log_odds(self, features: Floats) -> Floats:
        """`features` is rows by features, in single precision."""
        chunks = [
            self._sum(features[start : start + ROWS_AT_ONCE].T) for start in range(0, len(features), ROWS_AT_ONCE)
        ]
        return np.concatenate(chunks) if chunks else np.zeros(0)

    def _index_tests(self, feature: Ints, threshold: Floats, kind: Ints) -> None:
        """Many splits ask the same question, which is then asked once."""
        nan_goes_left = np.where(kind & _MISSING_IS_NAN, kind & _DEFAULT_LEFT > 0, threshold >= 0)
        single = np.minimum(threshold, np.finfo(np.float32).max).astype(np.float32)
        single = np.where(single > threshold, np.nextafter(single, -np.inf), single)
        tests, self._test_of = np.unique(np.column_stack([feature, single, nan_goes_left]), axis=0, return_inverse=True)
        self._thresholds = [tests[tests[:, 0] == f, 1:2].astype(np.float32) for f in range(len(self.feature_names))]
        self._taking_nan = np.flatnonzero(tests[:, 2])
        self._nan_feature = tests[self._taking_nan, 0].astype(int)

    def _sum(self, columns: Floats) -> Floats:
        rows = columns.shape[1]
        columns = np.pad(columns, ((0, 0), (0, -rows % 64)))
        pairs = zip(columns, self._thresholds, strict=True)
        goes_left = np.concatenate([np.packbits(values <= limits, axis=1) for values, limits in pairs]).view(np.uint64)
        missing = np.ascontiguousarray(np.packbits(np.isnan(columns), axis=1)).view(np.uint64)
        goes_left[self._taking_nan] |= missing[self._nan_feature]

        reached = np.zeros((2 * self._slots, goes_left.shape[1]), np.uint64)
        reached[self._roots] = ~np.uint64(0)
        for level in self._levels:
            here = reached[level]
            left = here & goes_left[self._test_of[level]]
            reached[self._left[level]], reached[self._right[level]] = left, here ^ left

        # Each row reaches one leaf of each tree, whose number is read off bit by bit, the highest first.
        leaves = reached[self._slots :].reshape(len(self._roots), -1, reached.shape[1])
        number = np.zeros((len(self._roots), columns.shape[1]), np.min_scalar_type(leaves.shape[1]))
        for _ in range(self._depth_bits):
            lower, upper = np.split(leaves, 2, axis=1)
            number += number
            number += np.unpackbits(np.bitwise_or.reduce(upper, axis=1).view(np.uint8), axis=1)
            leaves = lower | upper
        sums = np.zeros(columns.shape[1])
        for values, reached_leaf in zip(self._values, number, strict=True):
            sums += values.take(reached_leaf)
        return sums[:rows]


@lru_cache(maxsize=64)
def forest_of(text: str) -> Forest:
    """Reading the trees takes longer than a small import, and a program may open many stores."""
    return Forest(text)


class SavedForest:
    """Base of the models that are one forest, in the file `FILE` of their folder."""

    FILE: ClassVar[str]

    def __init__(self, text: str) -> None:
        """`text` is a model as LightGBM saves it."""
        self._text = text
        self._forest = forest_of(text)

    @classmethod
    def load(cls, folder: Path) -> Self:
        return cls((folder / cls.FILE).read_text(encoding="ascii"))

    def save(self, folder: Path) -> None:
        (folder / self.FILE).write_text(self._text, encoding="ascii", newline="\n")
