"""A fixed random vector for every token. Sums of them are alike as far as their tokens are, and need no training."""

from collections.abc import Sequence
from hashlib import shake_128

import numpy as np

from disambig.arrays import Floats


def signatures(tokens: Sequence[str], size: int) -> Floats:
    """A row of length 1 for each token. `size` is a multiple of 8."""
    hashes = b"".join(shake_128(token.encode(errors="replace")).digest(size // 8) for token in tokens)
    bits = np.unpackbits(np.frombuffer(hashes, np.uint8)).reshape(len(tokens), size)
    vectors: Floats = (2 * bits.astype(np.float32) - 1) / np.float32(size**0.5)
    return vectors
