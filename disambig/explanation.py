"""Puts the evidence on two groups of mentions into words that a librarian reads."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from disambig.blocking import name_of
from disambig.features.pairs import PairMeasures
from disambig.features.words import stem, words
from disambig.names import Agreement, Name, compare
from disambig.works import Mention

# An aspect that moves the log-odds less than this is not worth telling.
LEAST_WEIGHT = 0.15
EXAMPLES = 3
COMMON_NAME, RARE_NAME = 6.0, 7.5
_NAME_WORDS = {
    Agreement.DOUBTFUL: "names that differ slightly",
    Agreement.VARIANT: "two romanisations of one name",
    Agreement.INITIAL: "names that agree in one initial",
    Agreement.NICKNAME: "a name and its familiar form",
    Agreement.ONE_SURNAME: "one surname of two in common",
    Agreement.INITIALS: "names that agree in their initials",
    Agreement.FIRST_NAME: "the same first name and surname",
    Agreement.MIDDLE_INITIAL: "the same name, once with a middle initial",
    Agreement.TRANSLITERATED: "the same name in two scripts",
    Agreement.SAME: "the same name",
}


class Reason(NamedTuple):
    text: str
    weight: float | None
    """What it adds to the log-odds of one person, beside an average pair of like names. None for a hard rule."""


class Explanation(NamedTuple):
    probability: float
    reasons: list[Reason]
    """The weightiest first."""


def explain_pair(pair: PairMeasures, probability: float, weights: Mapping[str, float]) -> Explanation:
    """`pair` holds one pair, and `weights` what a model made of each aspect of it."""
    if not pair.allowed[0]:
        rule = "two authors of one work" if pair.shares("work")[0] else "names that cannot be one person's"
        return Explanation(0.0, [Reason(rule, None)])
    evidence = _Evidence(pair, weights)
    telling = sorted(
        (aspect for aspect in weights if abs(weights[aspect]) >= LEAST_WEIGHT), key=lambda x: -abs(weights[x])
    )
    reasons = [Reason(getattr(evidence, aspect)(), round(weights[aspect], 2)) for aspect in telling]
    return Explanation(probability, reasons)


class _Evidence:
    """A method for each aspect states the facts. Where they could speak either way, the weight picks the words."""

    def __init__(self, pair: PairMeasures, weights: Mapping[str, float]) -> None:
        self._pair, self._weights = pair, weights
        self._batch, labels = pair.groups.table.batch, pair.groups.labels
        self._rows = [np.flatnonzero(labels == group[0]) for group in (pair.a, pair.b)]
        self._sides = [[self._batch.mentions[row] for row in rows] for rows in self._rows]

    def name(self) -> str:
        groups = self._pair.groups
        forms = groups.main_form[[self._pair.a[0], self._pair.b[0]]]
        a, b = (self._batch.names.forms[form] for form in forms)
        agreement = Agreement(int(self._batch.names.agreement(forms[:1], forms[1:])[0]))
        if not agreement:
            return f"names that clash in a few works ({a.native.text} and {b.native.text})"
        if not any(compare(ours, theirs) for ours in a for theirs in b):
            return "different names that an ORCID links"
        text = _NAME_WORDS[agreement]
        rarity = groups.table.names.rarity[forms].min()
        return text + (", which is rare" if rarity > RARE_NAME else ", which many bear" if rarity < COMMON_NAME else "")

    def coauthors(self) -> str:
        ours, theirs = (_coauthors(side) for side in self._sides)
        keys = [key for key in self._shared_tokens("coauthors") if key in ours and key in theirs]
        fitting = (
            (b.text for a in ours[key] for b in theirs[key] if compare(a, b) > Agreement.DOUBTFUL) for key in keys
        )
        if shared := [spelling for spellings in fitting if (spelling := next(spellings, ""))]:
            return f"{len(shared)} shared co-author{'s' * (len(shared) > 1)} ({_examples(shared)})"
        if keys:
            return f"co-authors with like names ({ours[keys[0]][0].text} and {theirs[keys[0]][0].text})"
        return "no shared co-author" if self._pair.differs("coauthors")[0] else "no other co-authors to compare"

    def affiliation(self) -> str:
        ours, theirs = self._collect(_institutions)
        if shared := [name for key, name in theirs.items() if key in ours]:
            department = " and a like department" * bool(self._pair.cosine("departments")[0] > 0.5)
            return f"same institution ({_examples(shared)}){department}"
        if self._pair.shares("organizations")[0]:
            return "related organisations, or one that is given for a whole work"
        if not (ours and theirs):
            return "no affiliations to compare"
        how = "similar" if self._pair.cosine("affiliation_words")[0] > 0.5 else "different"
        return f"{how} institutions ({_examples(ours.values(), 1)} and {_examples(theirs.values(), 1)})"

    def venue(self) -> str:
        ours, theirs = self._collect(lambda mention: {" ".join(words(mention.work.venue)): mention.work.venue})
        if shared := [name for key, name in theirs.items() if key in ours]:
            return f"same venue ({_examples(shared)})"
        if not (ours and theirs):
            return "no venues to compare"
        return "similar venues" if self._pair.cosine("venue_words")[0] > 0.3 else "different venues"

    def topic(self) -> str:
        if np.isnan(self._pair.cosine("text")[0]):
            have_text = all(any(work.title or work.abstract for work, _ in side) for side in self._sides)
            return "texts that cannot be compared" if have_text else "no texts to compare"
        groups, cosine = self._pair.groups, self._pair.cosine("text")[0]
        likeness = groups.topics[self._pair.a[0]] @ groups.topics[self._pair.b[0]]
        if likeness < 0.5 and cosine < 0.1:
            return "different topics"
        texts = (" ".join((work.title, *work.keywords)) for work, _ in self._sides[0])
        spelt = {stem(word): word for text in texts for word in words(text) if word.isascii()}
        shared = [spelt[token] for token in self._shared_tokens("text") if token in spelt]
        how = "similar" if self._weights["topic"] > 0 else "only loosely related"
        return f"{how} topics" + (f" ({', '.join(shared[:EXAMPLES])})" if shared else "")

    def email(self) -> str:
        if self._pair.shares("emails")[0]:
            return "same e-mail address"
        return "different e-mail addresses" if self._pair.differs("emails")[0] else "no e-mail addresses to compare"

    def orcid(self) -> str:
        if self._pair.shares("trusted_orcids")[0]:
            return "same ORCID"
        return "same ORCID, though under clashing names" if self._pair.shares("orcids")[0] else "different ORCIDs"

    def site_id(self) -> str:
        if shared := self._shared_tokens("site_ids"):
            return f"same author id ({_examples(shared)})"
        return f"different author ids at {_examples(self._shared_tokens('id_schemes'))}"

    def years(self) -> str:
        spans = [{work.year for work, _ in side if work.year} for side in self._sides]
        if not all(spans):
            return "no years to compare"
        gap = max(map(min, spans)) - min(map(max, spans))
        if gap > 0:
            return f"{gap} year{'s' * (gap > 1)} apart"
        return (
            "active in the same years" if self._weights["years"] > 0 else "publishing side by side, as two people would"
        )

    def team(self) -> str:
        sizes = [np.median([len(work.authors) for work, _ in side]) for side in self._sides]
        return "both write alone" if max(sizes) == 1 else f"teams of about {sizes[0]:.0f} and {sizes[1]:.0f} authors"

    def crowd(self) -> str:
        groups = self._pair.groups
        others = max(int(groups.over_namesakes(groups.size > 0)[[self._pair.a[0], self._pair.b[0]]].max()) - 2, 0)
        return f"{others or 'no'} other profile{'s' * (others > 1)} of such a name"

    def _collect(self, extract: Callable[[Mention], dict[str, str]]) -> list[dict[str, str]]:
        return [{key: text for m in side for key, text in extract(m).items() if key} for side in self._sides]

    def _shared_tokens(self, name: str) -> list[str]:
        """The rarest and most used first."""
        field = getattr(self._batch.fields, name)
        ours, theirs = (field.matrix[rows].sum(axis=0) for rows in self._rows)
        strength = np.sqrt(ours * theirs) * field.weights
        return [field.token(column) for column in np.argsort(-strength, kind="stable")[: np.count_nonzero(strength)]]


def _coauthors(mentions: Sequence[Mention]) -> dict[str, list[Name]]:
    names = (name_of(author) for mention in mentions for author in mention.work.authors if author is not mention.author)
    by_key = defaultdict(list)
    for name in dict.fromkeys(filter(None, names)):
        by_key[name.short_key].append(name)
    return by_key


def _institutions(mention: Mention) -> dict[str, str]:
    found: dict[str, str] = {}
    for affiliation in mention.author.affiliations:
        matched = {institution.id: institution.name for institution in affiliation.institutions}
        found |= matched or {affiliation.cleaned: affiliation.text}
    return found


def _examples(texts: Iterable[str], most: int = EXAMPLES) -> str:
    listed: Sequence[str] = list(texts)
    return "; ".join(listed[:most]) + ("; …" if len(listed) > most else "")
