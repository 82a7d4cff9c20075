import pytest

from harvester import Harvester, MentionRef
from tests.builders import namesake_records, write_records


class Office:
    """A store, with short ways to say things about the one name of each record that a test is about."""

    def __init__(self, folder, store, name="Wei Zhang"):
        self.folder, self.store, self.decide, self.name = folder, store, store.decisions, name

    def add(self, *records, **options):
        return self.store.import_files(write_records(self.folder / "in.jsonl", records), **options)

    def rows(self):
        return {row.record: row for row in self.store.mentions() if "Zhang" in row.name}

    def id(self, record):
        return self.rows()[record].person

    def refs(self, records):
        return [MentionRef(record, self.rows()[record].position) for record in records.split()]

    def people(self):
        rows = self.rows()
        return sorted({" ".join(sorted(r for r in rows if rows[r].person == row.person)) for row in rows.values()})

    def confirm(self, **keys):
        lines = [f"{ref.record},{ref.position},{key}" for key, records in keys.items() for ref in self.refs(records)]
        (self.folder / "known.csv").write_text("\n".join(["record,position,person", *lines]))
        return self.decide.confirm(self.folder / "known.csv")


@pytest.fixture
def office(tmp_path, location):
    with Harvester() as store:
        office = Office(tmp_path, store)
        office.add(*namesake_records())
        yield office


@pytest.fixture
def other_office(tmp_path, new_location):
    with Harvester(new_location()) as store:
        yield Office(tmp_path, store)
