"""Commits records batch by batch. After each commit the works and mentions are in step with the records."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

from sqlalchemy import Connection

from harvester.bad_rows import BadRowLog
from harvester.collect.joining import Joiner, decided_join_keys
from harvester.normalize.cleaning import clean_record
from harvester.normalize.normalizer import Normalizer
from harvester.normalize.works import join_keys_of
from harvester.normalize.works.grouping import RecordPair
from harvester.progress import Progress
from harvester.records import Record, RecordKey
from harvester.results import Run
from harvester.sources import BadRow
from harvester.store import runs
from harvester.store.blocks import clear_links
from harvester.store.bulk import chunks
from harvester.store.database import Database
from harvester.store.records import (
    decode_record,
    delete_records,
    find_records,
    load_records,
    record_ids_after,
    replace_join_keys,
    save_records,
)
from harvester.store.state import get_state, set_state
from harvester.store.versions import Version, keep_versions, latest_versions, records_of_run, write_versions
from harvester.store.works import BuiltWork, drop_works_without_records, replace_works, works_of_records

BATCH_RECORDS = 2000
_NORMALIZED_WITH = "normalized with"


class Intake:
    def __init__(self, database: Database, normalizer: Normalizer) -> None:
        self._database = database
        self._normalizer = normalizer

    def start(self, action: str, source: str) -> Run:
        with self._database.writing() as connection:
            return runs.start_run(connection, action, source)

    def add(self, run: Run, items: Sequence[Record | BadRow]) -> None:
        with self._database.writing() as connection:
            self.add_within(connection, run, items)

    def add_within(
        self, connection: Connection, run: Run, items: Sequence[Record | BadRow], deleted: Iterable[RecordKey] = ()
    ) -> None:
        """As part of the caller's transaction."""
        bad_rows = BadRowLog(run.source, run.skipped)
        records = list(bad_rows.sift(items))
        run.skipped = bad_rows.count
        new, changed = save_records(connection, records, run.id)
        self._rebuild_works(connection, new | changed)
        run.got, run.new, run.changed = run.got + len(records), run.new + len(new), run.changed + len(changed)
        run.deleted += self._withdraw(connection, set(deleted), run.id)
        runs.save_run(connection, run)

    def rejoin(self, connection: Connection, keys: set[RecordKey], apart: Collection[RecordPair] = ()) -> None:
        """Groups these records into works again, as after a decision on them."""
        self._rebuild_works(connection, load_records(connection, find_records(connection, keys)), apart, changed=False)

    def restore(self, connection: Connection, run_id: int, void_runs: set[int]) -> int:
        """Gives each record that the run touched the last version that no void run gave. Returns their number."""
        keys = records_of_run(connection, run_id)
        for some in chunks(sorted(keys), BATCH_RECORDS):
            keep_versions(connection, find_records(connection, set(some)))
            latest = latest_versions(connection, some, void_runs)
            self._remove(connection, {key for key, version in latest.items() if not version.data})
            for giver in {version.run_id for version in latest.values()}:
                records = [decode_record(data) for run, data in latest.values() if data and run == giver]
                new, changed = save_records(connection, records, giver)
                self._rebuild_works(connection, new | changed)
        return len(keys)

    def finish(self, run: Run, failure: str = "") -> None:
        run.finished, run.failure = runs.now(), failure
        with self._database.writing() as connection:
            runs.save_run(connection, run)

    def renormalize_if_outdated(self, progress: Progress) -> None:
        """Rebuilds all works from their records if the tables or the rules have changed since they were built."""
        fingerprint = self._normalizer.fingerprint()
        with self._database.writing() as connection:
            if get_state(connection, _NORMALIZED_WITH) == fingerprint:
                return
            set_state(connection, _NORMALIZED_WITH, "unfinished")
            clear_links(connection)
        last_id = done = 0
        while True:
            with self._database.writing() as connection:
                row_ids = record_ids_after(connection, last_id, BATCH_RECORDS)
                if not row_ids:
                    set_state(connection, _NORMALIZED_WITH, fingerprint)
                    return
                self._rebuild_works(connection, load_records(connection, row_ids))
            last_id, done = row_ids[-1], done + len(row_ids)
            progress("normalising again", done, None)

    def _withdraw(self, connection: Connection, keys: set[RecordKey], run_id: int) -> int:
        count = self._remove(connection, keys)
        write_versions(connection, ((key, Version(run_id, None)) for key in keys))
        return count

    def _remove(self, connection: Connection, keys: set[RecordKey]) -> int:
        if row_ids := find_records(connection, keys):
            work_ids = set(works_of_records(connection, row_ids).values())
            nearby = delete_records(connection, row_ids)
            drop_works_without_records(connection, work_ids)
            self._rebuild_works(connection, load_records(connection, nearby))
        return len(row_ids)

    def _rebuild_works(
        self,
        connection: Connection,
        arrivals: Mapping[int, Record],
        apart: Collection[RecordPair] = (),
        *,
        changed: bool = True,
    ) -> None:
        """Joins the arrivals with their duplicates, and parts them from records that no longer are."""
        cleaned = {row_id: clean_record(record) for row_id, record in arrivals.items()}
        decided = decided_join_keys(connection, {record.key for record in arrivals.values()})
        keys = {
            row_id: join_keys_of(record) + decided.get(arrivals[row_id].key, []) for row_id, record in cleaned.items()
        }
        neighbours = load_records(connection, replace_join_keys(connection, keys) - arrivals.keys())
        cleaned |= {row_id: clean_record(record) for row_id, record in neighbours.items()}
        given = {**arrivals, **neighbours}
        row_of = {record.key: row_id for row_id, record in cleaned.items()}
        work_of = works_of_records(connection, cleaned)
        members = Counter(work_of.values())

        built = []
        for group in Joiner(connection, {r.key: r for r in given.values()}).group(list(cleaned.values()), apart):
            row_ids = {row_of[record.key] for record in group}
            works = {work_of.get(row_id, 0) for row_id in row_ids}
            has_news = changed and not arrivals.keys().isdisjoint(row_ids)
            if has_news or len(works) > 1 or members[works.pop()] != len(row_ids):
                work, positions = self._normalizer.work(group)
                built.append(BuiltWork(work, {row_of[key]: own for key, own in positions.items()}))
        replace_works(connection, built, work_of, given)
