"""The classifier's two inputs: the name with a pair of co-authors, and the title with the venue."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from disambig.arrays import Floats, unit_rows
from disambig.blocking import name_of
from disambig.features.extraction import author_names
from disambig.features.signatures import signatures
from disambig.methods.neural.texts import STRANGERS, Encoder
from disambig.works import Mention

NAME_SIZE = 128
MOST_COAUTHORS = 12
PAIRS_PER_VOTE = 10


class Inputs(NamedTuple):
    """A row for each mention. Names come in two variants, full and abbreviated."""

    own: Tensor
    """Mentions by variants: its first name, as a row of `names`."""
    coauthors: Tensor
    """Mentions by places by variants, as rows of `names`."""
    counts: Tensor
    """How many of those places are filled."""
    names: Tensor
    texts: Tensor

    def sample(self, rows: Tensor, first: Tensor, second: Tensor, variant: Tensor) -> tuple[Tensor, Tensor]:
        """The two inputs for these mentions, each with the co-authors at two places."""
        pair = self.names[self.coauthors[rows, first, variant]] + self.names[self.coauthors[rows, second, variant]]
        return torch.cat([self.names[self.own[rows, variant]], pair / 2], 1), self.texts[rows]

    def draw(self, rows: Tensor) -> tuple[Tensor, Tensor]:
        """With a pair and a variant drawn anew each time."""
        first, second = (torch.rand(2, len(rows)) * self.counts[rows]).long()
        return self.sample(rows, first, second, torch.randint(2, (len(rows),)))

    def pairs(self, rows: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Each mention with each pair of its co-authors, or with an even spread of them: row, first, second."""
        found = [(row, *pair) for row in rows.tolist() for pair in _pairs_of(int(self.counts[row]))]
        row, first, second = torch.tensor(found).T
        return row, first, second


def build_inputs(mentions: Sequence[Mention], texts: Floats, strangers: Floats) -> Inputs:
    """The mentions, and after them as many made-up strangers of the same names as there are rows in `strangers`."""
    numbers = {"": 0}
    own = np.zeros((len(mentions) + len(strangers), 2), np.int64)
    coauthors = np.zeros((len(own), MOST_COAUTHORS, 2), np.int64)
    counts = np.ones(len(own), np.int64)
    for row, mention in enumerate(mentions):
        first_name, others = _variants(mention)
        own[row] = [numbers.setdefault(text, len(numbers)) for text in first_name]
        for place, other in enumerate(others):
            coauthors[row, place] = [numbers.setdefault(text, len(numbers)) for text in other]
        counts[row] = max(len(others), 1)

    # Each stranger is modelled on a mention, so that only its co-authors and topic give it away.
    models = np.arange(len(strangers)) % len(mentions)
    own[len(mentions) :], counts[len(mentions) :] = own[models], counts[models]
    unheard = len(numbers) + torch.randint(STRANGERS, coauthors[models].shape).numpy()
    coauthors[len(mentions) :] = unheard * (coauthors[models] > 0)
    names = np.vstack([*map(character_vector, numbers), signatures([str(n) for n in range(STRANGERS)], NAME_SIZE)])
    all_texts = np.vstack([texts, strangers * texts[models].any(axis=1, keepdims=True)])
    return Inputs(*map(torch.from_numpy, (own, coauthors, counts, names, all_texts)))


def text_vectors(mentions: Sequence[Mention], encode: Encoder) -> Floats:
    titles = encode([" ".join((work.title, *work.other_titles)) for work, _ in mentions])
    return unit_rows(titles + encode([work.venue for work, _ in mentions]))


@lru_cache(maxsize=50_000)
def character_vector(text: str) -> Floats:
    """Names that are spelt alike lie close: the sum over its runs of four characters."""
    padded = f"<{text}>"
    runs = [padded[start : start + 4] for start in range(len(padded) - 3)]
    vector: Floats = unit_rows(signatures([*runs, text, text], NAME_SIZE).sum(axis=0, keepdims=True))[0]
    return vector * np.float32(bool(text))


def _variants(mention: Mention) -> tuple[tuple[str, str], list[tuple[str, str]]]:
    name = name_of(mention.author)
    assert name
    others = dict.fromkeys((o.full_key or o.key, o.key) for o in author_names(mention.work) if o.key != name.key)
    return (f"{name.full_key} {name.initials}", name.key), list(others)[:MOST_COAUTHORS]


@lru_cache
def _pairs_of(count: int) -> list[tuple[int, int]]:
    pairs = list(combinations_with_replacement(range(count), 2))
    return pairs[:: -(-len(pairs) // PAIRS_PER_VOTE)]
