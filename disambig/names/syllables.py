"""Cuts a romanised given name into syllables."""

from collections.abc import Mapping
from itertools import product

Spellings = Mapping[str, tuple[str, ...]]
"""The syllables that each spelling may stand for, likeliest first."""
_LONGEST_SYLLABLE = 7


def cuts(word: str, spellings: Spellings) -> list[tuple[str, ...]]:
    """Every way to read a word as one syllable or two, likeliest first."""
    found: list[tuple[str, ...]] = []
    for at in range(min(len(word) - 1, _LONGEST_SYLLABLE), 0, -1):
        if word[:at] in spellings and word[at:] in spellings:
            found.append((word[:at], word[at:]))
    if len(found) > 1:
        # A consonant between vowels mostly opens the second syllable: Mi-na before Min-a.
        found.sort(key=lambda cut: cut[1][0] in "aeiou")
    return [(word,), *found] if word in spellings else found


def sounds(word: str, spellings: Spellings) -> list[str]:
    """Every given name that the word may spell."""
    return ["".join(name) for cut in cuts(word, spellings) for name in product(*map(spellings.__getitem__, cut))]
