"""The figures of docs/selector.md, and the ablations: `python -m benchmarks.choosing LABELLED PART...`."""

import argparse
from collections import Counter
from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from benchmarks.measuring import b3_f1, load, run_parts, show_header, show_row
from disambig.arrays import Ints
from disambig.batch import Batch
from disambig.constraints import Merger
from disambig.method import Clustering, Method
from disambig.methods import METHODS
from disambig.methods.gcn.graph import build_graph
from disambig.methods.neural.rounds import seeded
from disambig.methods.walks import Walks, clustering
from disambig.models import SHIPPED
from disambig.seeds import join_identified, join_rare_names, join_seeds
from selector import AUTO
from selector.policy import Option, Policy, rank_options
from selector.trials import Ground, Trials, try_method
from selector.variants import variants

# The best setting of the name rule on the train parts, where nothing else is learned.
RARE_NAME = 5.3


class Unlearned(Method):
    def __init__(self, labels: Callable[[Batch], Ints]) -> None:
        self._labels = labels

    def cluster(self, batch: Batch) -> Clustering:
        return Clustering(self._labels(batch))


def ablation(arguments: argparse.Namespace) -> None:
    sets = load(arguments.labelled.glob("*/dev"))
    show_header(sets)
    for label, labels in {
        "gcn: its links and the name rule": _linked,
        "neural: its seeds and name rule": lambda batch: seeded(batch).labels(),
        "walks: its pass over outliers and name rule": _matched,
        "The seeds, with the name rule tuned for them": _seeded,
    }.items():
        show_row(label, [b3_f1(labelled, Unlearned(labels)) for labelled in sets])


def selector(arguments: argparse.Namespace) -> None:
    random, policy = np.random.default_rng(0), Policy.load(SHIPPED / AUTO)
    sets = enumerate(load(arguments.labelled.glob("*/dev")))
    grounds = [Ground(source, *variant) for source, whole in sets for variant in variants(whole, random)]
    tried = (try_method(spec.name, spec.load_class()(), grounds) for spec in METHODS)
    trials = Trials.of(grounds, {option: sums for own in tried for option, sums in own.items()})
    chosen = [policy.options[i] for i in rank_options(policy.scores(trials.facts, trials.vectors), policy.margin)[:, 0]]
    rows = {spec.name: trials.sums[Option(spec.name)] for spec in METHODS}
    rows |= {AUTO: np.array([trials.sums[option][i] for i, option in enumerate(chosen)]), "oracle": trials.oracle()}
    kinds = {kind: np.array(trials.variants) == kind for kind in dict.fromkeys(trials.variants)}
    kinds["all thinned"] = ~trials.is_full
    print(f"\n| B3 F1 on dev | {' | '.join(kinds)} |")
    for label, sums in rows.items():
        print(f"| {label} | {' | '.join(f'{trials.f1(sums, own):.4f}' for own in kinds.values())} |")
    for label, own in (("full", trials.is_full), ("thinned", ~trials.is_full)):
        print(f"Picked on {label} blocks: {Counter(str(chosen[i]) for i in np.flatnonzero(own)).most_common()}")


def _linked(batch: Batch) -> Ints:
    merger = Merger(batch)
    for a, b in build_graph(batch).links.T.tolist():
        merger.unite(a, b)
    join_rare_names(batch, merger, RARE_NAME)
    return merger.labels()


def _matched(batch: Batch) -> Ints:
    """With no dense group, every mention is an outlier."""
    return clustering.cluster(batch, clustering.describe(batch), replace(Walks().settings, least_neighbours=10**9))


def _seeded(batch: Batch) -> Ints:
    merger = Merger(batch)
    join_identified(batch, merger)
    join_seeds(batch, merger)
    join_rare_names(batch, merger, RARE_NAME)
    return merger.labels()


if __name__ == "__main__":
    run_parts(__doc__, ablation, selector)
