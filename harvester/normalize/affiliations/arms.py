"""Drops the arms that hold an institution's patents: 산학협력단, "Research Foundation", "The Regents of"."""

from harvester.normalize.affiliations.kinds import JOINING, Kind
from harvester.normalize.affiliations.vocabulary import BREAK, Vocabulary, Word

LONGEST_ARM = 9
"""In words."""


def without_arms(words: list[Word], vocabulary: Vocabulary) -> list[Word]:
    """The words with a break in place of each arm."""
    present = vocabulary.arm_stems.intersection([word.stem for word in words])
    if not any(map(present.issuperset, vocabulary.arms)):
        return words
    while arms := [arm for arm in _arms(words, vocabulary) if _has_owner(words, *arm, vocabulary)]:
        start, end = max(arms, key=lambda arm: (arm[1] - arm[0], arm[0]))
        while start > 0 and words[start - 1].kind in JOINING:
            start -= 1
        while end < len(words) and words[end].kind in JOINING:
            end += 1
        words = [*words[:start], BREAK, *words[end:]]
    return words


def _arms(words: list[Word], vocabulary: Vocabulary) -> list[tuple[int, int]]:
    arms = []
    for start, first in enumerate(words):
        stems: set[str] = set()
        for end, word in enumerate(words[start : start + LONGEST_ARM] if first.stem else (), start + 1):
            if word.kind in JOINING:
                continue
            if word.stem not in vocabulary.arm_stems or word.stem in stems:
                break
            stems.add(word.stem)
            if stems in vocabulary.arms:
                arms.append((start, end))
    return arms


def _has_owner(words: list[Word], start: int, end: int, vocabulary: Vocabulary) -> bool:
    """Whether an institution is named beside the arm: the National Research Foundation is nobody's."""
    first, last = start, end
    while first > 0 and words[first - 1].kind != Kind.BREAK:
        first -= 1
    while last < len(words) and words[last].kind != Kind.BREAK:
        last += 1
    beside = [word for word in words[first:start] + words[end:last] if word.stem]
    if not beside:
        return any(_is_owner(word, vocabulary) for word in words[:start] + words[end:])
    # An arm with "university" in it must leave the institution its own.
    return any(_is_owner(word, vocabulary) for word in beside) or not words[start].raw.isascii()


def _is_owner(word: Word, vocabulary: Vocabulary) -> bool:
    return word.kind == Kind.INSTITUTION or (word.kind == Kind.INSTITUTE and word.stem not in vocabulary.arm_stems)
