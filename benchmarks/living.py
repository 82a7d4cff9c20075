"""How a store fares as records keep coming: `python -m benchmarks.living LABELLED PART...`."""

import argparse
import csv
import gzip
from collections.abc import Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.measuring import cost, run_parts
from disambig.arrays import numbered
from disambig.labelled import UNKNOWN
from disambig.metrics import Comparison
from harvester import Harvester

BATCHES = 10
ADDED = 100


def batches(arguments: argparse.Namespace) -> None:
    print("\n| Dev part | B3 F1 at once | In ten batches | Ids changed by a second `resolve --all` |")
    for name in ("arnetminer", "qian", "patents"):
        folder = arguments.labelled / name / "dev"
        lines = _shuffled_records(folder)
        with TemporaryDirectory() as scratch, Harvester(Path(scratch, "1.db")) as whole:
            whole.import_files(_written(lines, scratch))
            with Harvester(Path(scratch, "2.db")) as grown:
                for start in range(BATCHES):
                    grown.import_files(_written(lines[start::BATCHES], scratch))
                scores = [_b3_f1(store, folder) for store in (whole, grown)]
                grown.resolve(everything=True)
                before = list(grown.mentions())
                grown.resolve(everything=True)
                changed = sum(a != b for a, b in zip(before, grown.mentions(), strict=True))
        print(f"| {name} | {scores[0]:.4f} | {scores[1]:.4f} | {changed} |", flush=True)


def adding(arguments: argparse.Namespace) -> None:
    """Each record of a part has an inventor in one of that part's crowded blocks."""
    own, others = (_shuffled_records(arguments.labelled / "patents" / part) for part in ("train", "dev"))
    with TemporaryDirectory() as scratch:
        store = "--db", Path(scratch, "store.db")
        building, _ = cost("import", _written(own[ADDED:], scratch), *store)
        print(f"\nBuilding patents/train: {building:.0f} s")
        for label, lines in (("train", own), ("dev", others)):
            added, _ = cost("import", _written(lines[:ADDED], scratch), *store)
            print(f"{ADDED} more records, from {label}: {added:.1f} s, {added / building:.1%}")


def _shuffled_records(folder: Path) -> list[bytes]:
    lines = gzip.decompress((folder / "records.jsonl.gz").read_bytes()).splitlines()
    Random(0).shuffle(lines)
    return lines


def _written(lines: Sequence[bytes], folder: str) -> Path:
    path = Path(folder, "records.jsonl")
    path.write_bytes(b"\n".join(lines))
    return path


def _b3_f1(store: Harvester, folder: Path) -> float:
    with (folder / "labels.csv").open(encoding="utf-8") as file:
        labels = list(csv.DictReader(file))
    found = {(mention.record, str(mention.position)): mention.person for mention in store.mentions()}
    people = numbered([row["person"] for row in labels])
    people[[not row["person"] for row in labels]] = UNKNOWN
    guesses = numbered([str(found[row["record"], row["position"]] or row) for row in labels])
    return Comparison(numbered([row["block"] for row in labels]), people, guesses).scores().b3_f1


if __name__ == "__main__":
    run_parts(__doc__, batches, adding)
