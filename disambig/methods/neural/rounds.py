"""From seeds to people: the classifiers are trained anew as their classes grow."""

from collections.abc import Sequence

from disambig.arrays import Ints
from disambig.batch import Batch
from disambig.constraints import Merger
from disambig.methods.neural.acceptance import Acceptance
from disambig.methods.neural.inputs import text_vectors
from disambig.methods.neural.proposals import Proposals, propose
from disambig.methods.neural.texts import Encoder, stranger_vectors
from disambig.seeds import join_identified, join_rare_names, join_seeds

RARE_NAME = 7.0
BARS = (0.8, 0.68, 0.52)
BAR_STEP = 0.1


def seeded(batch: Batch) -> Merger:
    """The confirmed profiles, the seed groups and the name rule: all that comes before learning."""
    merger = Merger(batch)
    join_identified(batch, merger)
    join_seeds(batch, merger)
    join_rare_names(batch, merger, RARE_NAME)
    return merger


class Rounds:
    def __init__(self, encode: Encoder) -> None:
        self._encode = encode
        self._strangers = stranger_vectors(encode)

    def propose(self, batch: Batch, merger: Merger) -> Proposals:
        return propose(batch, merger.labels(), text_vectors(batch.mentions, self._encode), self._strangers)

    def cluster(self, batch: Batch, acceptance: Acceptance, strictnesses: Sequence[int]) -> list[Ints]:
        """Strictness moves the last bar alone, so the training is shared."""
        merger = seeded(batch)
        for bar in BARS[:-1]:
            acceptance.apply(self.propose(batch, merger), merger, bar)
        proposals, found = self.propose(batch, merger), []
        for strictness in strictnesses:
            last = merger.copy()
            acceptance.apply(proposals, last, BARS[-1] + BAR_STEP * strictness)
            found.append(last.labels())
        return found
