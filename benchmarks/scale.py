"""What large stores cost: `python -m benchmarks.scale LABELLED PART...`."""

import argparse
import gzip
import json
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.measuring import cost, peer_cost, run_parts

MILLION = 1_000_000
SMALL_RUNS = 6
ENDINGS = ("", "ova", "sen", "etti")


def importing(arguments: argparse.Namespace) -> None:
    """All of patents/dev into a store, against S2AND's clustering of its labelled quarter."""
    folder = arguments.labelled / "patents" / "dev"
    with TemporaryDirectory() as scratch:
        seconds, megabytes = cost("import", folder / "records.jsonl.gz", "--db", Path(scratch, "store.db"))
    print(f"\nImporting patents/dev: {seconds:.1f} s, {megabytes:.0f} MB")
    if arguments.peer:
        peer, _ = peer_cost(arguments.peer, folder)
        print(f"S2AND on the labelled mentions: {peer:.1f} s. The import costs {seconds / peer:.2f} times that")


def million(arguments: argparse.Namespace) -> None:
    """The small store is built several times, before and after the large one, as the machine's speed drifts."""
    folder, small = arguments.labelled / "patents" / "train", MILLION // 10
    print("\n| Mentions | CPU s | ms a mention | Peak MB | Store MB |")
    before = [_cost_a_mention(folder, small) for _ in range(SMALL_RUNS // 2)]
    large = _cost_a_mention(folder, MILLION)
    after = [_cost_a_mention(folder, small) for _ in range(SMALL_RUNS // 2)]
    print(f"A mention costs {large / fmean(before + after):.2f} times as much in the larger store")


def cores(arguments: argparse.Namespace) -> None:
    """By the clock, so nothing else should run."""
    with TemporaryDirectory() as scratch:
        store = Path(scratch, "store.db")
        cost("import", arguments.labelled / "patents" / "train" / "records.jsonl.gz", "--db", store, "--jobs", "2")
        elapsed = []
        for jobs in ("1", "2"):
            copy, start = shutil.copy(store, Path(scratch, f"{jobs}.db")), time.monotonic()
            cost("resolve", "--all", "--jobs", jobs, "--db", copy)
            elapsed.append(time.monotonic() - start)
    one, two = elapsed
    print(f"\nResolving patents/train: {one:.0f} s on one core, {two:.0f} s on two, {one / two:.2f} times as fast")


def _cost_a_mention(folder: Path, mentions: int) -> float:
    with TemporaryDirectory() as scratch:
        records, store = Path(scratch, "records.jsonl"), Path(scratch, "store.db")
        _write(records, _with_renamed_copies(folder), mentions)
        seconds, megabytes = cost("import", records, "--db", store)
        size = store.stat().st_size / 2**20
    print(
        f"| {mentions:,} | {seconds:.0f} | {1000 * seconds / mentions:.3f} | {megabytes:.0f} | {size:.0f} |", flush=True
    )
    return seconds / mentions


def _with_renamed_copies(folder: Path) -> Iterator[dict[str, Any]]:
    """A copy has other surnames and titles, so that it makes blocks and works of its own."""
    for ending in ENDINGS:
        with gzip.open(folder / "records.jsonl.gz", "rb") as lines:
            for record in map(json.loads, lines):
                authors = [author | {"name": author["name"] + ending} for author in record["authors"]]
                yield record | {"id": record["id"] + ending, "title": f"{ending} {record['title']}", "authors": authors}


def _write(path: Path, records: Iterator[dict[str, Any]], mentions: int) -> None:
    with path.open("w", encoding="utf-8") as file:
        while mentions > 0:
            print(json.dumps(record := next(records)), file=file)
            mentions -= len(record["authors"])


if __name__ == "__main__":
    run_parts(__doc__, importing, million, cores)
