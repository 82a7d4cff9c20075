"""New records among the profiles that stand, and the audit."""

import csv
import io
import json

import pytest

from harvester import Harvester, MentionRef
from harvester.resolve import narrowing
from harvester.store import regrouping
from tests.builders import BATTERY_LAB, HEART_CLINIC, namesake_records, record, run, write_records

BATTERY = record("new", "Sodium cathodes that last", ["Wei Zhang", "Ingrid Solvangen"], BATTERY_LAB, year=2022)
STRANGER = record("new", "Rhyme in medieval verse", ["Wei Zhang", "Una Farrowby"], "Oxbury College, England", year=2022)


@pytest.fixture(params=["read whole", "read in part"])
def store(request, tmp_path, location, monkeypatch):
    if request.param == "read in part":
        monkeypatch.setattr(narrowing, "MUCH_CHANGE", 2)
        monkeypatch.setattr(narrowing, "SAMPLE_SIZE", 2)
        monkeypatch.setattr(regrouping, "FEW_KEYS", 1)
    with Harvester() as store:
        store.add = lambda *records: store.import_files(write_records(tmp_path / "in.jsonl", records))
        store.person = lambda wanted: next(m.person for m in store.mentions() if m.record == wanted and "Zh" in m.name)
        store.add(*namesake_records(), record("w", "Glazes of celadon ware", ["Wen Zhang"]))
        yield store


def test_a_new_mention_is_placed_and_nothing_is_clustered(store):
    before = list(store.mentions())
    resolution = store.add(BATTERY).resolution
    assert (resolution.blocks, resolution.placed, resolution.updated) == (0, 2, 2)
    assert (list(store.mentions())[: len(before)], store.person("new")) == (before, store.person("b0"))
    assert store.profile(store.person("new")).works[0].confidence > 0.8
    assert [(found.works, found.last_year) for found in store.authors("Wei Zhang")] == [(5, 2022), (3, 2021)]


def test_a_newcomer_is_not_forced_into_the_only_profile_of_the_name(tmp_path):
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "old.jsonl", namesake_records()[:4]))
        assert store.import_files(write_records(tmp_path / "new.jsonl", [STRANGER])).resolution.placed == 1
        assert [found.works for found in store.authors("Wei Zhang")] == [4, 1]


def test_a_name_in_another_order_finds_its_block(store):
    store.add({**BATTERY, "authors": [{**BATTERY["authors"][0], "name": "Zhang Wei"}, BATTERY["authors"][1]]})
    assert store.person("new") == store.person("b0")


def test_later_evidence_joins_two_profiles(store):
    def with_orcid(item):
        authors = [{**a, "orcid": "0000-0002-1825-0097"} if "Zh" in a["name"] else a for a in item["authors"]]
        return {**item, "authors": authors}

    battery, heart = store.person("b0"), store.person("h0")
    store.add(with_orcid(namesake_records()[0]))
    store.add(with_orcid(namesake_records()[-1]), with_orcid({**namesake_records()[-2], "id": "h9", "title": "Heart"}))
    assert store.person("h0") == store.person("b0") == battery == store.profile(heart).id


def test_a_corrected_record_moves_to_the_right_profile(store):
    battery, heart = store.person("b0"), store.person("h0")
    store.add(record("b3", "Heart failure in the very old", ["Maud Ferrowby", "Wei Zhang"], HEART_CLINIC, year=2021))
    assert (store.person("b3"), store.person("b0")) == (heart, battery)
    assert [(found.id, found.works) for found in store.authors("Wei Zhang")] == [(heart, 4), (battery, 3)]


def test_a_block_that_has_grown_by_much_is_clustered_again(store):
    more = [record(f"m{n}", f"Verse form number {n}", ["Wei Zhang"], year=2000 + n) for n in range(5)]
    assert store.add(*more).resolution.blocks == 1


def test_show_tells_the_method_and_why(store):
    assert "Resolved with gbdt: the best on average" in run("show", store.person("b0")).stdout
    store.resolve(everything=True, method="rules")
    assert "Resolved with rules: it was asked for by name" in run("show", store.person("b0")).stdout


def test_the_audit_finds_a_merged_namesake_and_moves_nothing(store):
    assert store.audit().suspects == []
    store.decisions.merge(store.person("b0"), store.person("h0"))
    store.decisions.keep([MentionRef("h0", 1)])
    before, suspects = list(store.mentions()), store.audit().suspects
    assert [(s.record, s.group, s.confirmed) for s in suspects] == [("h0", 3, True), ("h1", 3, False), ("h2", 3, False)]
    assert "different topics" in suspects[0].why
    rows = list(csv.DictReader(io.StringIO(run("audit", "--all", "--csv").stdout.removeprefix("\ufeff"))))
    assert (len(rows), [row["record"] for row in rows[:3]]) == (len(before), ["h0", "h1", "h2"])
    assert list(store.mentions()) == before


def test_the_audit_lists_likely_pairs_but_none_that_users_set_apart(tmp_path):
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", namesake_records()))
        store.decisions.split(store.authors("Wei Zhang")[0].id, [MentionRef("b3", 0)])
        assert store.audit().pairs == []
        with store._database.writing() as connection:  # As if a method had parted them.
            connection.exec_driver_sql("UPDATE anchor SET is_live = 0")
        [pair] = json.loads(run("audit", "--json").stdout)["pairs"]
        assert (pair["a"]["works"], pair["b"]["works"], "shared co-author" in pair["why"]) == (3, 1, True)
