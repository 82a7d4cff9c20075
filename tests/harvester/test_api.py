import logging
import random

import pytest

from harvester import Harvester, Query, Toolkit
from harvester.collect import files
from harvester.errors import NotFoundError, UsageError
from tests.builders import BATTERY_LAB, grouping, namesake_records, record, write_records


@pytest.fixture
def store(tmp_path, location):
    with Harvester() as opened:
        yield opened


@pytest.fixture
def load(store, tmp_path):
    return lambda records, **options: store.import_files(write_records(tmp_path / "in.jsonl", records), **options)


def person_at(store, record_id, position):
    return next(row.person for row in store.mentions() if (row.record, row.position) == (record_id, position))


def test_import_ends_with_namesakes_in_profiles_of_their_own(store, load):
    report = load(namesake_records())
    assert report.complete
    assert (report.runs[0].got, report.runs[0].new) == (7, 7)
    chemist, cardiologist = store.authors("Zhang, Wei")
    assert (chemist.works, chemist.first_year, chemist.last_year) == (4, 2018, 2021)
    assert "Lanmark University" in chemist.institution
    assert cardiologist.works == 3
    assert store.status().waiting_blocks == 0


def test_importing_the_same_twice_changes_nothing(store, load):
    load(namesake_records())
    before = list(store.mentions())
    again = load(namesake_records())
    assert (again.runs[0].new, again.runs[0].changed, again.resolution.blocks) == (0, 0, 0)
    assert list(store.mentions()) == before


@pytest.mark.parametrize("method", [method.name for method in Toolkit().methods() if method.ready])
def test_result_depends_on_neither_order_nor_batches_nor_the_store(tmp_path, monkeypatch, method):
    records = namesake_records()
    records += [{**item, "id": f"copy-{item['id']}", "authors": item["authors"][::-1]} for item in records[::2]]
    expected = grouping(Toolkit().cluster(write_records(tmp_path / "a.jsonl", records), method=method).assignments)
    monkeypatch.setattr(files, "BATCH_RECORDS", 2)
    for seed in range(3):
        random.Random(seed).shuffle(records)
        with Harvester(tmp_path / f"{seed}.db") as store:
            for part in (records[:4], records[4:]):
                store.import_files(write_records(tmp_path / "part.jsonl", part), method=method)
            assert grouping(store.mentions()) == expected
            assert store.status().works == 7


def test_several_processes_give_the_same_profiles(store, load):
    load(namesake_records())
    before = list(store.mentions())
    assert store.resolve(everything=True, jobs=2).mentions == 21
    assert list(store.mentions()) == before


def test_profile_keeps_its_id_through_new_and_reordered_records(store, load):
    records = namesake_records()
    load(records[1:])
    chemist = person_at(store, "b1", 0)
    records[1]["authors"].reverse()
    assert load(records).runs[0].changed == 1
    assert person_at(store, "b0", 0) == person_at(store, "b1", 2) == chemist
    assert store.profile(chemist).works[0].year == 2021


def test_id_of_a_merged_profile_leads_to_the_heir(store, load):
    old, new = {"name": "Annika Lindhagen"}, {"name": "Annika Brightmore"}
    records = [record("a", "Kelp forests", [old]), record("b", "Urchin barrens", [new])]
    load(records)
    ids = {person_at(store, "a", 0), person_at(store, "b", 0)}
    assert len(ids) == 2
    old["orcid"] = new["orcid"] = "0000-0002-1825-0097"
    load(records)
    assert {store.profile(profile).id for profile in ids} == {min(ids)}
    assert store.status().profiles == 1


def test_larger_part_keeps_the_id_when_a_profile_splits(store, load):
    names = [{"name": name, "orcid": "0000-0002-1825-0097"} for name in ("Annika Lindhagen", "Annika Brightmore")]
    titles = ["Kelp forests", "Urchin grazing in kelp forests", "Kelp forest recovery"]
    records = [record(str(i), title, [names[i > 0], "Hemi Tawhero"], BATTERY_LAB) for i, title in enumerate(titles)]
    load(records)
    whole = person_at(store, "0", 0)
    load([record("0", titles[0], ["Annika Lindhagen"])])
    assert person_at(store, "1", 0) == person_at(store, "2", 0) == whole != person_at(store, "0", 0)


@pytest.mark.parametrize(
    ("before", "after", "kept"),
    [
        (["John Smith", "Jane Smith"], ["Smith, Jane", "Smith, John"], [1, 0]),
        (["Jeffrey Marlowe"], ["Jeffery Marlowe"], [0]),
        (["Yang Li"], ["Yang, Li"], [0]),
        (["John Smith"], ["Jane Smith"], [None]),
        (["John Smith", "Jane Smith"], ["John Smith"], [0]),
    ],
)
def test_ids_follow_the_people_when_a_record_changes(store, load, before, after, kept):
    load([record("a", "Kelp forests", before)])
    ids = [row.person for row in store.mentions()]
    load([record("a", "Kelp forests", after)])
    assert [ids.index(row.person) if row.person in ids else None for row in store.mentions()] == kept
    for gone in set(range(len(ids))) - set(kept):
        with pytest.raises(NotFoundError):
            store.profile(ids[gone])


def test_id_survives_a_copy_with_a_fuller_name(store, load):
    load([record("a", "Almond pollinators", ["Juan Garcia"], doi="10.5555/a")])
    before = person_at(store, "a", 0)
    load([record("b", "Almond pollinators", ["Garcia Lopez, Juan"], doi="10.5555/a")])
    assert person_at(store, "a", 0) == person_at(store, "b", 0) == before


@pytest.mark.parametrize(
    ("query", "name"),
    [("Shim", "심가람"), ("심", "심가람"), ("가람", "심가람"), ("иванов", "Пётр Иванов"), ("quil", "Ada Quill")],
)
def test_search_by_surname_or_part(store, load, query, name):
    load([record("a", "", ["심가람", "Пётр Иванов", "Ada Quill"])])
    assert [found.name for found in store.authors(query)] == [name]


def test_profile_that_lost_its_only_mention_says_so(store, load):
    load([record("a", "Kelp forests", ["Annika Lindhagen"])])
    gone = person_at(store, "a", 0)
    load([record("a", "Kelp forests", ["Boris Okonedo"])])
    assert person_at(store, "a", 0) != gone
    assert store.authors("Annika Lindhagen") == []
    with pytest.raises(NotFoundError, match="no works any more"):
        store.profile(gone)


def test_corrected_record_leaves_the_work_that_it_was_joined_to(store, load):
    first = record("a", "Charge trapping in oxide nanowires", ["Benedita Carval"], doi="10.5555/a")
    load([first, {**first, "id": "b", "source": "other"}])
    assert store.status().works == 1
    load([record("b", "Sleep of newborn infants", ["Osric Pemberley"], doi="10.5555/b", source="other")])
    assert store.status().works == 2
    assert [[work.title for work in store.profile(found.id).works] for found in store.authors("B. Carval")] == [
        ["Charge trapping in oxide nanowires"]
    ]


def test_profile_tells_names_affiliations_identifiers_coauthors_and_works(store, load):
    me = {"name": "Junhyeok Jang", "orcid": "0000-0002-1825-0097"}
    load(
        [
            record("p", "Graph streams", [me, "Seoyun Ok"], "Chungbuk Natl. Univ.", year=2018, source="one"),
            record("p", "Graph streams", [me, "Seoyun Ok"], year=2018, source="two"),
            record("q", "Graph stores", [{**me, "name": "장준혁"}, "옥서윤"], "충북대학교", year=2020),
            record("r", "Graph engine", [me], kind="patent", year=2022, organizations=["Norvane Inc."]),
        ]
    )
    profile = store.profile(store.authors("J. H. Jang")[0].id)
    assert profile.spellings == {"Junhyeok Jang": 2, "장준혁": 1}
    assert [(a.institution, a.first_year, a.last_year) for a in profile.affiliations] == [
        ("Chungbuk National University", 2018, 2020)
    ]
    assert profile.identifiers == {"orcid": ["0000-0002-1825-0097"]}
    assert [(other.name, other.works) for other in profile.coauthors] == [("Seoyun Ok", 2)]
    assert [(w.kind, w.year, [r.source for r in w.records], w.organizations) for w in profile.works] == [
        ("paper", 2020, ["jsonl"], []),
        ("paper", 2018, ["one", "two"], []),
        ("patent", 2022, ["jsonl"], ["Norvane Inc."]),
    ]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("Bing Liu", ["Bing Liu"]),
        ("LIU, BING", ["Bing Liu"]),
        ("B. Liu", ["Bo Liu", "Bing Liu"]),
        ("liu", ["Bo Liu", "Bing Liu"]),
        ("100%", []),
    ],
)
def test_search(store, load, query, expected):
    bo = {"orcid": "0000-0002-1825-0097"}
    names = [{"name": "Bing Liu"}, {"name": "Bo Liu", **bo}, {"name": "B. Liu", **bo}]
    load([record(str(i), "", [name]) for i, name in enumerate(names)])
    assert [found.name for found in store.authors(query)] == expected


def test_what_is_no_person_keeps_its_place(store, load):
    load([record("a", "Dust", ["HALCYON Collaboration", "Rosalind Ekwueme", "", "et al."])])
    assert [(row.position, bool(row.person)) for row in store.mentions()] == [
        (0, False),
        (1, True),
        (2, False),
        (3, False),
    ]


def test_new_table_renormalises_the_store_and_keeps_ids(store, load):
    load([record("a", "Fjord currents", ["Ingrid Solvangen"], "LMU Fjordlab")])
    before = store.authors("Ingrid Solvangen")[0]
    tables = store.settings.data_dir / "affiliation_tables"
    tables.mkdir(parents=True)
    (tables / "institutions.tsv").write_text("id\tname\taliases\nlanmark\tLanmark Marine University\tLMU Fjordlab\n")
    store.resolve()
    after = store.authors("Ingrid Solvangen")[0]
    assert (after.id, after.institution) == (before.id, "Lanmark Marine University")


def test_unreadable_file_stops_no_other(store, tmp_path, caplog):
    good = write_records(tmp_path / "good.jsonl", namesake_records())
    good.write_text(good.read_text() + "{broken\n")
    with caplog.at_level(logging.WARNING):
        report = store.import_files(tmp_path / "absent.jsonl", good)
    assert "absent.jsonl" in report.runs[0].failure
    assert (report.runs[1].got, report.runs[1].skipped, report.complete) == (7, 1, False)
    assert "good.jsonl, line 8" in caplog.text
    assert [run.skipped for run in store.status().runs] == [1, 0]


def test_wrong_request_stores_nothing(store, load):
    with pytest.raises(UsageError, match="no method named 'magic'"):
        load(namesake_records(), method="magic")
    with pytest.raises(UsageError, match="say what to harvest"):
        store.harvest(Query())
    with pytest.raises(UsageError, match="no source to search named 'nowhere'"):
        store.harvest(Query("graphs"), ["nowhere"])
    assert store.status().runs == []
