"""Goes from records to people in memory, without a store."""

from collections.abc import Iterable
from pathlib import Path

from disambig.blocking import make_blocks
from disambig.clustering import Placements, numbered_from, plan_batches
from disambig.works import Mention
from harvester.bad_rows import BadRowLog
from harvester.normalize.normalizer import Normalizer
from harvester.progress import Progress
from harvester.records import Record
from harvester.resolve.mention_table import RecordPosition, read_mention_table
from harvester.resolve.running import ChosenMethod, Task, run_task, tell_once, warnings_in
from harvester.resolve.workers import open_workers
from harvester.results import Assignment, Clustered
from harvester.sources import Source
from harvester.sources.reading import read_file


def cluster_file(
    path: Path,
    only: Path | None,
    sources: Iterable[Source],
    normalizer: Normalizer,
    method: ChosenMethod,
    jobs: int,
    progress: Progress,
) -> Clustered:
    bad_records, bad_choices = BadRowLog(path), BadRowLog(only)
    mentions = mentions_by_record(bad_records.sift(read_file(path, sources)), normalizer)
    if only:
        mentions = {place: mentions[place] for place, _ in bad_choices.sift(read_mention_table(only, mentions))}
    placed = place_mentions(mentions.values(), method, jobs, progress)
    assignments = [
        Assignment(source, record, position, *placed.get((work.key, on_work), (None, None))[:2])
        for ((source, record), position), (work, on_work) in mentions.items()
    ]
    return Clustered(assignments, bad_records.count + bad_choices.count)


def mentions_by_record(records: Iterable[Record], normalizer: Normalizer) -> dict[RecordPosition, Mention]:
    """The mention that each author position of each record has become. Copies of a work share their mentions."""
    return {
        (key, position): Mention(work, on_work)
        for work, positions in normalizer.works(records)
        for key, own in positions.items()
        for position, on_work in enumerate(own)
    }


def place_mentions(mentions: Iterable[Mention], method: ChosenMethod, jobs: int, progress: Progress) -> Placements:
    """People are numbered from 1, with gaps."""
    blocks = make_blocks({(mention.work.key, mention.position): mention for mention in mentions}.values())
    sizes = {name: len(block) for name, block in blocks.items()}
    tasks = (Task([blocks[name] for name in names]) for names in plan_batches(sizes))
    placed: Placements = {}
    told: set[str] = set()
    with open_workers(method, jobs) as workers:
        for _, placements in workers.map(run_task, tasks):
            tell_once(warnings_in(placements), told)
            placed |= numbered_from(len(placed) + 1, placements)
            progress(f"resolving with {method.spec.name}", len(placed), sum(sizes.values()))
    return placed
