"""Reproduces docs/benchmarks.md: `make benchmarks`, or `python benchmarks/people.py LABELLED PART...`.

Times are CPU seconds, and mean something only as ratios within one run.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import numpy as np
from msgspec.structs import replace

from disambig.batch import Batch
from disambig.clustering import cluster_blocks
from disambig.labelled import LabelledSet
from disambig.methods.gbdt import Gbdt
from disambig.methods.gbdt.examples import Example
from disambig.methods.gbdt.training import Trainer, cluster
from disambig.methods.rules import PAPER, Rules
from disambig.metrics import Comparison
from disambig.works import Mention
from harvester import Settings
from harvester.learn.folders import load_labelled
from harvester.normalize.normalizer import Normalizer
from harvester.registry import Registry

CONFIDENCE_BANDS = (0, 0.5, 0.7, 0.9, 0.97, 1.01)


def load(folders: Iterable[Path]) -> list[LabelledSet]:
    settings = Settings.load()
    sources, normalizer = Registry(settings).sources.values(), Normalizer(settings.data_dir)
    return [load_labelled(folder, sources, normalizer) for folder in sorted(folders)]


def show_row(label: str, figures: Sequence[float]) -> None:
    print(f"| {label} | {' | '.join(f'{figure:.3f}' for figure in figures)} | {mean(figures):.4f} |", flush=True)


def show_header(sets: Sequence[LabelledSet]) -> None:
    print(f"\n| B3 F1 | {' | '.join(labelled.name for labelled in sets)} | mean |")


def accuracy(arguments: argparse.Namespace) -> None:
    sets = load(arguments.labelled.glob("*/dev"))
    show_header(sets)
    for label, method in {"gbdt": Gbdt(), "rules": Rules(), "rules, as printed": Rules(settings=PAPER)}.items():
        figures = []
        for labelled in sets:
            found = {key: person for key, (person, *_) in cluster_blocks(labelled.blocks, method).items()}
            figures.append(Comparison(labelled.label_blocks, labelled.people, labelled.guesses(found)).scores().b3_f1)
        show_row(label, figures)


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


def speed(arguments: argparse.Namespace) -> None:
    folder = arguments.labelled / "patents" / "dev"
    with TemporaryDirectory() as scratch:
        out = Path(scratch, "out.csv")
        ours = ["-m", "harvester", "cluster", folder / "records.jsonl.gz", "--only", folder / "labels.csv", "-o", out]
        seconds, megabytes = _cost([sys.executable, *ours, "--method", "gbdt"])
        print(f"\ngbdt on {folder}: {seconds:.1f} s, {megabytes:.0f} MB")
        if arguments.peer:
            peer = json.loads(subprocess.run([*arguments.peer, folder, out], check=True, capture_output=True).stdout)
            print(f"S2AND: {peer['cpu_s']:.1f} s, {peer['peak_mb']} MB, {peer['cpu_s'] / seconds:.2f} times as long")


def _renamed(mention: Mention) -> Mention:
    authors = list(mention.work.authors)
    authors[mention.position] = replace(mention.author, name="Wei Zhang")
    return Mention(replace(mention.work, authors=tuple(authors)), mention.position)


def _seconds(method: Gbdt, block: list[Mention]) -> float:
    start = time.process_time()
    method.cluster(Batch([block]))
    return time.process_time() - start


def _cost(command: Sequence[str | Path]) -> tuple[float, float]:
    """Of the first child process."""
    subprocess.run(command, check=True)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    # Speed goes first: a child process starts out with its parent's peak memory.
    parts = {part.__name__: part for part in (speed, accuracy, calibration, scaling, generalisation)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labelled", type=Path, help="holds <set>/train and <set>/dev")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; by default all")
    parser.add_argument("--peer", nargs=2, metavar=("PYTHON", "SCRIPT"), help="the S2AND baseline to time beside ours")
    arguments = parser.parse_args()
    for name in arguments.parts or parts:
        parts[name](arguments)


if __name__ == "__main__":
    main()
