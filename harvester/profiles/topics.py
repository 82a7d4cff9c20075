"""What a person writes about, from the words of titles and keywords."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from disambig.features.word_statistics import shipped_statistics
from disambig.features.words import words
from disambig.works import Work

SHOWN = 5
# Beyond this a word is no more telling, and often a slip or a code.
_ENOUGH_RARITY = 2.5
# One character may be a whole word in Korean, Chinese and Japanese.
SYLLABLE = re.compile(r"[\u3400-\u9fff가-힣]")
_LONGER_WORD = re.compile(r"[^\W_]{2,}")
_WORD = re.compile(f"{_LONGER_WORD.pattern}|{SYLLABLE.pattern}")
_CLASS = re.compile(r"\d/\d")


class Topics(NamedTuple):
    telling: list[str]
    """A few words to show, the most telling first."""
    stems: set[str]
    """All, to be found by."""


def topics_of(works: Iterable[Work]) -> Topics:
    counts = Counter(chain.from_iterable(map(_words_of, sorted(works, key=attrgetter("key")))))
    weights: dict[tuple[str, ...], float] = {}
    forms: dict[tuple[str, ...], str] = {}
    for word, count in counts.most_common():
        stems, rarity = _weighed(word)
        if stems:
            weights[stems] = weights.get(stems, 0) + count * rarity
            forms.setdefault(stems, word)
    best = sorted(weights, key=weights.__getitem__, reverse=True)[:SHOWN]
    return Topics([forms[stems] for stems in best if weights[stems]], set(chain.from_iterable(weights)))


def topic_stems(text: str) -> set[str]:
    """Without single characters, and the words that nearly everyone uses."""
    return {stem for word in _LONGER_WORD.findall(text.lower()) for stem in _weighed(word)[0]}


def _words_of(work: Work) -> dict[str, None]:
    """Each once, in order. A patent's classes, such as G01R31/42, are no words."""
    keywords = (keyword for keyword in work.keywords if not _CLASS.search(keyword))
    return dict.fromkeys(_WORD.findall(" ".join((work.title, *work.other_titles, *keywords)).lower()))


@lru_cache(maxsize=100_000)
def _weighed(word: str) -> tuple[tuple[str, ...], float]:
    """A Korean or Chinese word has several stems, one for each pair of characters."""
    if len(word) == 1:
        return (word,), 0
    statistics = shipped_statistics()
    stems = tuple(filter(None, map(statistics.telling_stem, words(word))))
    is_presentable = stems and word.isalpha() and (len(word) > 2 or not word.isascii())
    return stems, min(max(statistics.rarities("text", stems)), _ENOUGH_RARITY) if is_presentable else 0
