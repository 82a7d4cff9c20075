"""Measures name parsing, blocking and the hard rule on labelled sets.

python -m benchmarks.names FOLDER [--part dev]

FOLDER holds <set>/<part>/records.jsonl.gz and labels.csv.
"""

import argparse
import csv
import gzip
import json
import time
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from disambig.names import Agreement, agreement_matrix, join_keys, link_tokens, parse_name


class Label(NamedTuple):
    text: str
    block: str
    person: str


class Part(NamedTuple):
    texts: list[str]
    """The distinct names of all authors."""
    labels: Counter[Label]


def read_part(folder: Path) -> Part:
    with gzip.open(folder / "records.jsonl.gz", "rt", encoding="utf-8") as lines:
        authors = {record["id"]: [author["name"] for author in record["authors"]] for record in map(json.loads, lines)}
    with (folder / "labels.csv").open(encoding="utf-8", newline="") as table:
        labels = Counter(
            Label(authors[row["record"]][int(row["position"])], row["block"], row["person"])
            for row in csv.DictReader(table)
        )
    return Part(sorted({text for texts in authors.values() for text in texts}), labels)


def report_parsing(texts: set[str]) -> None:
    """Must run first, while the caches are cold."""
    start = time.process_time()
    names = [name for name in map(parse_name, texts) if name]
    parsed = time.process_time()
    tokens = sum(len(link_tokens(name)) for name in names)
    linked = time.process_time()
    print(f"{len(texts):,} distinct names, {tokens / len(names):.1f} link tokens a name")
    print(
        f"Names a CPU second: {len(texts) / (parsed - start):,.0f} parsed, {len(names) / (linked - parsed):,.0f} linked"
    )


def pair_count(sizes: Iterable[int]) -> int:
    return sum(size * (size - 1) // 2 for size in sizes)


def blocking_figures(part: Part) -> tuple[float, int, int]:
    """The share of same-person pairs in one block, and the distinct names of the largest block and largest key."""
    names = {text: name for text in part.texts if (name := parse_name(text))}
    joined = join_keys((token, name.key) for name in names.values() for token in link_tokens(name))
    block_of = {text: joined.get(name.key, name.key) for text, name in names.items()}
    people: Counter[tuple[str, str]] = Counter()
    together: Counter[tuple[str, str, str]] = Counter()
    for label, count in part.labels.items():
        if label.person:
            people[label.block, label.person] += count
            if label.text in block_of:
                together[label.block, label.person, block_of[label.text]] += count
    largest_key = max(Counter(name.key for name in names.values()).values())
    kept = pair_count(together.values()) / pair_count(people.values())
    return kept, max(Counter(block_of.values()).values()), largest_key


def pairs_by_grade(part: Part) -> tuple[NDArray[np.float64], NDArray[np.float64], float]:
    """Same-person and different-person pairs of mentions within label blocks, and the CPU seconds of grading."""
    blocks = defaultdict(list)
    for label, count in part.labels.items():
        if name := parse_name(label.text):
            blocks[label.block].append((name, label.person, count))
    same, different, seconds = np.zeros(len(Agreement)), np.zeros(len(Agreement)), 0.0
    for rows in blocks.values():
        names, people, counts = zip(*rows, strict=True)
        start = time.process_time()
        grades = agreement_matrix(names)
        seconds += time.process_time() - start
        pairs = (np.outer(counts, counts) - np.diag(counts)) / 2
        person = np.array(people)
        alike = person[:, None] == person
        for total, chosen in ((same, alike & (person != "")), (different, ~alike)):
            total += np.bincount(grades[chosen], pairs[chosen], len(Agreement))
    return same, different, seconds


def report_sets(parts: dict[str, Part]) -> None:
    print("\nset           kept  largest block  largest key  same refused  different refused  grading s")
    rates = defaultdict(list)
    for title, part in parts.items():
        kept, block, key = blocking_figures(part)
        same, different, seconds = pairs_by_grade(part)
        refused = f"{same[0] / same.sum():12.2%}  {different[0] / different.sum():17.1%}"
        print(f"{title:11}{kept:7.2%}  {block:13,}  {key:11,}  {refused}  {seconds:9.2f}")
        for grade in Agreement:
            if total := same[grade] + different[grade]:
                rates[grade].append(same[grade] / total)
    print("\ngrade           sets  one person (mean over sets)")
    for grade, found in sorted(rates.items()):
        print(f"{grade.name:15} {len(found):4}  {np.mean(found):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--part", default="dev")
    arguments = parser.parse_args()
    parts = {path.parent.name: read_part(path) for path in sorted(arguments.folder.glob(f"*/{arguments.part}"))}
    if not parts:
        parser.error(f"no <set>/{arguments.part} in {arguments.folder}")
    report_parsing({text for part in parts.values() for text in part.texts})
    report_sets(parts)


if __name__ == "__main__":
    main()
