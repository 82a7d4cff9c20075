"""Prints the accuracy, speed, opening time and memory of affiliation matching.

python -m benchmarks.affiliations REGISTRY GOLD.csv... [--split test]
"""

import argparse
import csv
import resource
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import mean

from harvester.normalize.affiliations import AffiliationMatcher, import_registry
from harvester.normalize.affiliations.organization import ROR_URL

Row = dict[str, str]


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def report_import(registry: Path, data_dir: Path) -> None:
    start = time.process_time()
    count = import_registry(registry, data_dir)
    print(f"import: {count:,} organisations in {time.process_time() - start:.1f} CPU s, {peak_megabytes()} MB")


def report_speed(label: str, data_dir: Path, gold_files: list[Path]) -> None:
    texts = sorted({row["affiliation"] for path in gold_files for row in read_rows(path)})
    start = time.process_time()
    matcher = AffiliationMatcher.open(data_dir)
    opened = time.process_time()
    for text in texts:
        matcher.parse(text)
    rate = len(texts) / (time.process_time() - opened)
    print(f"{label}: opens in {opened - start:.2f} CPU s, {rate:,.0f} distinct strings a CPU s, {peak_megabytes()} MB")


def report_accuracy(data_dir: Path, gold_files: list[Path], split: str) -> None:
    matcher = AffiliationMatcher.open(data_dir)
    scores = []
    print(f"{'set':24} {'rows':>5} precision recall    F1")
    for path in gold_files:
        if rows := [row for row in read_rows(path) if row["split"] == split]:
            precision, recall, f1 = accuracy(matcher, rows)
            print(f"{path.stem:24} {len(rows):5} {precision:9.3f} {recall:6.3f} {f1:5.3f}")
            scores.append(f1)
    print(f"{'mean':47} {mean(scores):5.3f}" if scores else f"no rows of the split {split}")


def accuracy(matcher: AffiliationMatcher, rows: list[Row]) -> tuple[float, float, float]:
    """Micro precision, recall and F1 over pairs of a string and a ROR id."""
    right = guessed = wanted = 0
    for row in rows:
        truth = set(row["ror_ids"].split())
        guess = {each.id for each in matcher.parse(row["affiliation"]).institutions if each.id.startswith(ROR_URL)}
        right, guessed, wanted = right + len(truth & guess), guessed + len(guess), wanted + len(truth)
    return right / max(guessed, 1), right / max(wanted, 1), 2 * right / max(guessed + wanted, 1)


def in_new_process(report: Callable[..., None], *arguments: object) -> None:
    """So that each figure starts from cold caches and has its own peak of memory."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        pool.submit(report, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description="Measures affiliation matching.")
    parser.add_argument("registry", type=Path)
    parser.add_argument("gold_files", type=Path, nargs="+", help="CSV with affiliation, ror_ids, split")
    parser.add_argument("--split", default="test")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        data_dir = Path(folder)
        in_new_process(report_speed, "built-in tables", data_dir, arguments.gold_files)
        in_new_process(report_import, arguments.registry, data_dir)
        in_new_process(report_speed, "with the registry", data_dir, arguments.gold_files)
        in_new_process(report_accuracy, data_dir, arguments.gold_files, arguments.split)


if __name__ == "__main__":
    main()
