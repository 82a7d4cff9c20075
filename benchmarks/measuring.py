"""What the benchmarks share. Times are CPU seconds, and mean something only as ratios within one run."""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from disambig.clustering import cluster_blocks, plan_batches
from disambig.labelled import LabelledSet
from disambig.method import Method
from disambig.metrics import Comparison
from harvester import Settings
from harvester.learn.folders import load_labelled
from harvester.normalize.normalizer import Normalizer
from harvester.registry import Registry

Part = Callable[[argparse.Namespace], None]


def load(folders: Iterable[Path]) -> list[LabelledSet]:
    settings = Settings.load()
    sources, normalizer = Registry(settings).sources.values(), Normalizer(settings.data_dir)
    return [load_labelled(folder, sources, normalizer) for folder in sorted(folders)]


def b3_f1(labelled: LabelledSet, method: Method) -> float:
    found: dict[tuple[str, int], int] = {}
    for numbers in plan_batches(dict(enumerate(map(len, labelled.blocks)))):
        placed, first = cluster_blocks([labelled.blocks[number] for number in numbers], method), len(found)
        found |= {key: first + placement.person for key, placement in placed.items()}
    return Comparison(labelled.label_blocks, labelled.people, labelled.guesses(found)).scores().b3_f1


def show_header(sets: Sequence[LabelledSet]) -> None:
    print(f"\n| B3 F1 | {' | '.join(labelled.name for labelled in sets)} | mean |")


def show_row(label: str, figures: Sequence[float]) -> None:
    print(f"| {label} | {' | '.join(f'{figure:.3f}' for figure in figures)} | {mean(figures):.4f} |", flush=True)


def cost(*arguments: str | Path) -> tuple[float, float]:
    """Of one `harvester` command: CPU seconds, and peak megabytes."""
    process = subprocess.Popen([sys.executable, "-m", "harvester", *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"harvester {arguments[0]} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def peer_cost(command: Sequence[str], folder: Path) -> tuple[float, float]:
    """As `cost`, of S2AND on a labelled folder."""
    with TemporaryDirectory() as scratch:
        report = json.loads(subprocess.check_output([*command, folder, Path(scratch, "out.csv")]))
    return report["cpu_s"], report["peak_mb"]


def run_parts(description: str | None, *parts: Part) -> None:
    named = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("labelled", type=Path, help="holds <set>/train and <set>/dev")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(named)}; by default all")
    parser.add_argument("--peer", nargs=2, metavar=("PYTHON", "SCRIPT"), help="the S2AND baseline to time beside ours")
    arguments = parser.parse_args()
    for name in arguments.parts or named:
        named[name](arguments)
