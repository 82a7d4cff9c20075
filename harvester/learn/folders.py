"""Loads a folder of labelled data, whatever its layout, through the same normaliser as any other records."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from disambig.arrays import numbered
from disambig.labelled import UNKNOWN, LabelledSet
from harvester.bad_rows import BadRowLog
from harvester.errors import InputError
from harvester.learn.layouts import Label, Labelled, read_s2and, read_whoiswho
from harvester.normalize.normalizer import Normalizer
from harvester.resolve.mention_table import RecordPosition, read_mention_table
from harvester.resolve.unstored import mentions_by_record
from harvester.sources import BadRow, Source
from harvester.sources.reading import read_file

_LAYOUTS = (
    "records.jsonl and labels.csv; WhoIsWho's *pub.json and *author.json or *ground_truth.json; "
    "or S2AND's *papers.json, *signatures.json and *clusters.json"
)


def load_labelled(folder: Path, sources: Iterable[Source], normalizer: Normalizer) -> LabelledSet:
    if not folder.is_dir():
        raise InputError(f"{folder}: is no folder")
    try:
        records, rows = _read(folder, sources)
    except (KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{folder}: a file lacks the structure of its layout: {error!r}") from error
    labels = list(BadRowLog(folder).sift(_once_each(rows)))
    if not any(label.person for label in labels):
        raise InputError(f"{folder}: no mention is labelled with a person")
    mentions = mentions_by_record(records, normalizer)
    people = numbered([f"{label.block}\t{label.person}" for label in labels])
    people[[not label.person for label in labels]] = UNKNOWN
    name = "/".join(folder.resolve().parts[-2:])
    return LabelledSet(name, [mentions[label.place] for label in labels], numbered([x.block for x in labels]), people)


def _once_each(rows: Iterable[Label | BadRow]) -> Iterator[Label | BadRow]:
    first: dict[RecordPosition, Label] = {}
    for row in rows:
        if isinstance(row, BadRow):
            yield row
        elif row.place not in first:
            yield first.setdefault(row.place, row)
        elif (earlier := first[row.place]) != row:
            (_, record), position = row.place
            yield BadRow(f"{record}:{position}", f"is labelled already, as {earlier.person!r} in {earlier.block!r}")


def _read(folder: Path, sources: Iterable[Source]) -> Labelled:
    def find(*patterns: str) -> Path | None:
        found = sorted(path for pattern in patterns for path in folder.glob(pattern))
        if len(found) > 1:
            raise InputError(f"{folder}: holds both {found[0].name} and {found[1].name}; keep one set in a folder")
        return found[0] if found else None

    if (labels := find("labels.csv")) and (records := find("records.jsonl", "records.jsonl.gz")):
        return _read_native(records, labels, sources)
    if (papers := find("*pub.json")) and (truth := find("*author.json", "*ground_truth.json")):
        return read_whoiswho(papers, truth)
    papers, signatures, clusters = find("*papers.json"), find("*signatures.json"), find("*clusters.json")
    if papers and signatures and clusters:
        return read_s2and(papers, signatures, clusters)
    raise InputError(f"{folder}: holds no labelled data: {_LAYOUTS}")


def _read_native(records_path: Path, labels_path: Path, sources: Iterable[Source]) -> Labelled:
    records = {record.key: record for record in BadRowLog(records_path).sift(read_file(records_path, sources))}
    known = {(key, position) for key, record in records.items() for position in range(len(record.authors))}
    rows = BadRowLog(labels_path).sift(read_mention_table(labels_path, known, ["person"]))
    return list(records.values()), [Label(place, row.get("block", ""), row["person"]) for place, row in rows]
