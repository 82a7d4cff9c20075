"""What the model sees of a pair of groups. A feature's name starts with the aspect that explanations give it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from disambig.arrays import Floats, Ints, or_nan, paired_dots, row_dots
from disambig.features.mention_table import FIELD_NUMBER
from disambig.features.pairs import PairMeasures

FOR, AGAINST, EITHER = 1, -1, 0
ESTABLISHED_SIZE = 3
# These also grow with the size of the groups, so beside the other measures more of them need not be better.
_SIZE_BOUND = ("overlap", "coverage")
# Field: its aspect, and the measures of it that the model found a use for.
_MEASURES = {
    "coauthors": ("coauthors", "cosine overlap coverage strongest surplus"),
    "full_coauthors": ("coauthors", "cosine overlap coverage strongest surplus"),
    "institutions": ("affiliation", "cosine overlap"),
    "organizations": ("affiliation", "cosine coverage strongest surplus"),
    "affiliation_words": ("affiliation", "cosine overlap coverage strongest surplus"),
    "departments": ("affiliation", "cosine"),
    "places": ("affiliation", "cosine"),
    "emails": ("email", "cosine"),
    "venues": ("venue", "cosine coverage surplus"),
    "venue_words": ("venue", "cosine"),
    "titles": ("topic", "cosine coverage surplus"),
    "text": ("topic", "cosine strongest surplus"),
    "institution_letters": ("affiliation", "cosine"),
    "keywords": ("topic", "cosine surplus"),
}


class Feature(NamedTuple):
    name: str
    direction: int
    """Whether more of it can only speak for one person, or only against: the monotone constraint."""
    values: Floats | Ints


def features_of(pairs: PairMeasures) -> list[Feature]:
    return [feature for part in (_tokens, _topics, _names, _crowd, _careers) for feature in part(pairs)]


def feature_matrix(features: list[Feature]) -> Floats:
    return np.array([feature.values for feature in features], np.float32).T


def _tokens(pairs: PairMeasures) -> Iterator[Feature]:
    groups = pairs.groups
    for field, (aspect, measures) in _MEASURES.items():
        for measure in measures.split():
            direction = EITHER if measure in _SIZE_BOUND else FOR
            yield Feature(f"{aspect}.{field}_{measure}", direction, getattr(pairs, measure)(field))
    for field in ("coauthors", "organizations", "venues", "keywords", "titles"):
        yield Feature(f"{_MEASURES[field][0]}.{field}_compared", EITHER, np.isfinite(pairs.cosine(field)))
    # Sharing no co-author says much beside someone who always writes with the same few, and little otherwise.
    for field in ("coauthors", "organizations", "venues", "text"):
        aspect, expected = _MEASURES[field][0], groups.recurrence[pairs.b, FIELD_NUMBER[field]]
        yield Feature(f"{aspect}.{field}_recurrence", EITHER, expected)
        yield Feature(f"{aspect}.{field}_surprise", EITHER, pairs.coverage(field) - expected)
    for field in ("coauthors", "organizations"):
        yield Feature(f"{_MEASURES[field][0]}.own_recurrence", EITHER, groups.recurrence[pairs.a, FIELD_NUMBER[field]])
    yield Feature("affiliation.outsiders", AGAINST, pairs.outsiders("organizations"))
    coauthors = groups.mass[:, FIELD_NUMBER["coauthors"]]
    yield Feature("coauthors.known", EITHER, np.minimum(coauthors[pairs.a], coauthors[pairs.b]))
    text = groups.mass[:, FIELD_NUMBER["text"]] / groups.size
    yield Feature("topic.known", EITHER, np.minimum(text[pairs.a], text[pairs.b]))


def _topics(pairs: PairMeasures) -> Iterator[Feature]:
    groups, a, b = pairs.groups, pairs.a, pairs.b
    size_a, size_b = groups.size[a], groups.size[b]
    total = or_nan(paired_dots(groups.topic_sums, a, b))
    mean = total / (size_a * size_b)
    yield Feature("topic.centres", FOR, total / (groups.topic_length[a] * groups.topic_length[b]))
    yield Feature("topic.mean", FOR, mean)
    yield Feature("topic.over_cohesion", EITHER, mean - groups.cohesion[b])
    rest = (np.diff(groups.table.batch.bounds)[groups.block_of[a]] - size_a - size_b).astype(np.float32)
    to_rest = (groups.likeness_to_block[a] - total) / size_a + (groups.likeness_to_block[b] - total) / size_b
    yield Feature("topic.over_block", EITHER, mean - to_rest / 2 / or_nan(rest * (rest > 2)))


def _names(pairs: PairMeasures) -> Iterator[Feature]:
    table, names = pairs.groups.table, pairs.groups.table.names
    a, b = pairs.groups.main_form[pairs.a], pairs.groups.main_form[pairs.b]
    yield Feature("name.doubtful", AGAINST, pairs.names.doubtful)
    yield Feature("name.mean", FOR, pairs.names.mean)
    yield Feature("name.best", FOR, pairs.names.best)
    yield Feature("name.same_spelling", FOR, pairs.names.same_spelling)
    yield Feature("name.main", FOR, table.batch.names.agreement(a, b))
    yield Feature("name.rarity_low", FOR, np.minimum(names.rarity[a], names.rarity[b]))
    # A detail that only one side gives, such as a middle name, may be what sets that person apart.
    yield Feature("name.rarity_high", EITHER, np.maximum(names.rarity[a], names.rarity[b]))
    yield Feature("name.family_rarity", FOR, np.minimum(names.family_rarity[a], names.family_rarity[b]))
    yield Feature("name.east_asian", AGAINST, np.maximum(names.east_asian[a], names.east_asian[b]))
    yield Feature("name.rivals", AGAINST, np.maximum(names.rivals[a], names.rivals[b]))


def _crowd(pairs: PairMeasures) -> Iterator[Feature]:
    """How many people the name seems to have here."""
    groups, a, b = pairs.groups, pairs.a, pairs.b
    size, established = groups.size, groups.size >= ESTABLISHED_SIZE

    def most(values: Floats) -> Floats:
        larger: Floats = np.maximum(values[a], values[b])
        return larger

    mentions, count = groups.over_namesakes(size), groups.over_namesakes(size > 0)
    yield Feature("crowd.share", FOR, (size[a] + size[b]) / most(mentions))
    yield Feature("crowd.groups", AGAINST, most(count))
    yield Feature("crowd.scatter", EITHER, most(count) / most(mentions))
    yield Feature("crowd.effective", AGAINST, most(mentions**2 / groups.over_namesakes(size**2)))
    yield Feature(
        "crowd.established", AGAINST, most(groups.over_namesakes(established)) - established[a] - established[b]
    )
    yield Feature("crowd.smaller", EITHER, size[a])
    yield Feature("crowd.larger", EITHER, size[b])


def _careers(pairs: PairMeasures) -> Iterator[Feature]:
    groups, a, b = pairs.groups, pairs.a, pairs.b
    # Neither way is sure: two strands that follow each other may be one career, and two at once are often two.
    first, last = groups.year_span
    years_b = groups.works_by_year[b]
    nearby = years_b + 0.5 * (np.roll(years_b, 1, axis=1) + np.roll(years_b, -1, axis=1))
    at_once = row_dots(groups.works_by_year[a], nearby) + 0 * pairs.year_gap
    yield Feature("years.gap", EITHER, pairs.year_gap)
    yield Feature("years.at_once", EITHER, at_once)
    yield Feature("years.share_at_once", EITHER, at_once / (groups.size[a] * groups.size[b]))
    span = np.maximum(last[a], last[b]) - np.minimum(first[a], first[b])
    yield Feature("years.span", EITHER, span)
    yield Feature("years.works_a_year", EITHER, (groups.size[a] + groups.size[b]) / (span + 1))
    institutions = FIELD_NUMBER["institutions"]
    yield Feature("affiliation.count", EITHER, groups.distinct[a, institutions] + groups.distinct[b, institutions])
    rarity = groups.mass[:, institutions] / groups.size / or_nan(groups.mean(groups.table.counts[:, institutions]))
    yield Feature("affiliation.rarity", EITHER, np.minimum(rarity[a], rarity[b]))
    team, place = groups.mean(groups.table.team_sizes), groups.mean(groups.table.places)
    yield Feature("team.smaller", EITHER, np.minimum(team[a], team[b]))
    yield Feature("team.difference", AGAINST, np.abs(team[a] - team[b]))
    yield Feature("team.position", AGAINST, np.abs(place[a] - place[b]))
