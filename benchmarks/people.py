"""The methods' figures in docs/benchmarks.md: `python -m benchmarks.people LABELLED PART...`."""

import argparse
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from msgspec.structs import replace

from benchmarks.measuring import b3_f1, cost, load, peer_cost, run_parts, show_header, show_row
from disambig.batch import Batch
from disambig.method import Method
from disambig.methods import METHODS
from disambig.methods.gbdt import Gbdt
from disambig.methods.gbdt.examples import Example
from disambig.methods.gbdt.training import Trainer, cluster
from disambig.methods.rules import PAPER, Rules
from disambig.works import Mention
from selector import AUTO

CONFIDENCE_BANDS = (0, 0.5, 0.7, 0.9, 0.97, 1.01)


def accuracy(arguments: argparse.Namespace) -> None:
    sets = load(arguments.labelled.glob("*/dev"))
    show_header(sets)
    for spec in METHODS:
        method = spec.load_class()()
        show_row(spec.name, [b3_f1(labelled, method) for labelled in sets])
    show_row("rules, as printed", [b3_f1(labelled, Rules(settings=PAPER)) for labelled in sets])


def calibration(arguments: argparse.Namespace) -> None:
    confidences, outcomes = [], []
    for labelled in load(arguments.labelled.glob("*/dev")):
        example = Example(labelled, labelled.fold_of_blocks(1), 1, is_copy=False)
        labels, confidence, _ = Gbdt().cluster(example.table.batch)
        confidences.append(np.asarray(confidence)[example.labelled])
        outcomes.append(example.rightly_placed(labels)[example.labelled])
    stated, right = np.concatenate(confidences), np.concatenate(outcomes)
    print("\n| Mentions on dev | Mean confidence | Rightly placed |")
    bands = np.digitize(stated, CONFIDENCE_BANDS)
    for band in np.unique(bands):
        print(f"| {(bands == band).sum():,} | {stated[bands == band].mean():.3f} | {right[bands == band].mean():.3f} |")


def generalisation(arguments: argparse.Namespace) -> None:
    sets = load(arguments.labelled.glob("*/train"))
    trainer = Trainer(sets, seed=0)
    wholes = [(number, example) for number, example in enumerate(trainer.examples) if not example.is_copy]
    outcomes = list(map(cluster, trainer.examples, trainer.scorers_out_of_fold()))
    show_header(sets)
    show_row("Folds by block", [example.scores(outcomes[number].labels).b3_f1 for number, example in wholes])
    set_of_pair = np.array([example.name for example in trainer.examples])[trainer.pairs.example]
    models = ((example, trainer.fit(set_of_pair != example.name)) for _, example in wholes)
    show_row("Set left out", [e.scores(cluster(e, model.probability).labels).b3_f1 for e, model in models])


def scaling(arguments: argparse.Namespace) -> None:
    """The largest block against a tenth of it, as it is and with one name for all, which no name rule can prune."""
    block = max(load([arguments.labelled / "patents" / "train"])[0].blocks, key=len)
    method = Gbdt()
    print()
    for label, mentions in {"as it is": block, "under one name": [_renamed(mention) for mention in block]}.items():
        tenth, whole = (min(_seconds(method, part) for _ in range(3)) for part in (mentions[::10], mentions))
        print(f"A block of {len(mentions):,}, {label}: {whole:.2f} s, {whole / tenth:.1f} times its tenth")


def largest(arguments: argparse.Namespace) -> None:
    """Every method on 10,000 mentions of one name."""
    blocks = sorted(load([arguments.labelled / "patents" / "train"])[0].blocks, key=len, reverse=True)
    block = [_renamed(mention) for mention in (*blocks[0], *blocks[1])[:10_000]]
    for spec in METHODS:
        print(f"{spec.name} on a block of {len(block):,}: {_seconds(spec.load_class()(), block):.0f} s", flush=True)


def speed(arguments: argparse.Namespace) -> None:
    folder = arguments.labelled / "patents" / "dev"
    with TemporaryDirectory() as scratch:
        out = Path(scratch, "out.csv")
        ours = ["cluster", folder / "records.jsonl.gz", "--only", folder / "labels.csv", "-o", out, "--method"]
        costs = {name: cost(*ours, name) for name in (AUTO, *(spec.name for spec in METHODS))}
    peer = arguments.peer and peer_cost(arguments.peer, folder)
    for name, (seconds, megabytes) in costs.items():
        ratio = f", {peer[0] / seconds:.2f} times as fast" if peer else ""
        print(f"{name}: {seconds:.1f} s, {megabytes:.0f} MB{ratio}")
    if peer:
        print(f"S2AND: {peer[0]:.1f} s, {peer[1]} MB")


def _renamed(mention: Mention) -> Mention:
    authors = list(mention.work.authors)
    authors[mention.position] = replace(mention.author, name="Wei Zhang")
    return Mention(replace(mention.work, authors=tuple(authors)), mention.position)


def _seconds(method: Method, block: list[Mention]) -> float:
    start = time.process_time()
    method.cluster(Batch([block]))
    return time.process_time() - start


if __name__ == "__main__":
    # Speed goes first: a child process starts out with its parent's peak memory.
    run_parts(__doc__, speed, accuracy, calibration, scaling, largest, generalisation)
