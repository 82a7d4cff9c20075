"""Rebuilds the scorer's weights from the `train` and `val` rows of gold files (`affiliation, ror_ids, split`).

python -m harvester.normalize.affiliations.training REGISTRY GOLD.csv...
"""

import argparse
import csv
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression

from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.features import describe
from harvester.normalize.affiliations.matcher import open_catalogue
from harvester.normalize.affiliations.reading import read
from harvester.normalize.affiliations.registry import import_registry
from harvester.normalize.affiliations.scorer import MODEL, Weights
from harvester.normalize.affiliations.selection import find_options

INVERSE_PENALTY = 0.15


class Labelled(NamedTuple):
    text: str
    ids: frozenset[str]


class Example(NamedTuple):
    way: str
    facts: list[str]
    is_right: bool


def read_gold(path: Path, splits: tuple[str, ...]) -> list[Labelled]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["split"] in splits]
    return [Labelled(row["affiliation"], frozenset(row["ror_ids"].split())) for row in rows]


def examples(rows: list[Labelled], catalogue: Catalogue) -> Iterator[Example]:
    for text, ids in rows:
        reading = read(text, catalogue.vocabulary, catalogue.gazetteer)
        options = find_options(reading, catalogue)
        for option in options:
            facts = describe(option, options, reading, catalogue)
            yield Example(option.candidate.way, facts, catalogue.current(option.number).id in ids)


def fit(seen: list[Example]) -> Weights:
    """A fact has a weight that all ways share, and one for each way; the model keeps their sums."""
    vectorizer = CountVectorizer(analyzer=list, min_df=3)
    rows = [[*each.facts, *(f"{each.way}/{fact}" for fact in each.facts)] for each in seen]
    model = LogisticRegression(C=INVERSE_PENALTY, fit_intercept=False, max_iter=1000, random_state=0)
    model.fit(vectorizer.fit_transform(rows), [each.is_right for each in seen])
    learnt = dict(zip(vectorizer.get_feature_names_out(), map(float, model.coef_[0]), strict=True))
    pairs = sorted({(each.way, fact) for each in seen for fact in each.facts if fact in learnt})
    weights: Weights = {}
    for way, fact in pairs:
        weights.setdefault(way, {})[fact] = round(learnt[fact] + learnt.get(f"{way}/{fact}", 0), 2)
    return weights


def train(registry: Path, gold_files: list[Path]) -> Weights:
    """Learns with and without the registry, since one scorer serves both."""
    rows = [row for path in sorted(gold_files) for row in read_gold(path, ("train", "val"))]
    with tempfile.TemporaryDirectory() as folder:
        seen = list(examples(rows, open_catalogue(Path(folder))))
        import_registry(registry, Path(folder))
        seen += examples(rows, open_catalogue(Path(folder)))
    return fit(seen)


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuilds the weights of the affiliation scorer.")
    parser.add_argument("registry", type=Path)
    parser.add_argument("gold_files", type=Path, nargs="+")
    arguments = parser.parse_args()
    weights = train(arguments.registry, arguments.gold_files)
    MODEL.write_text(json.dumps(weights, indent=0) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
