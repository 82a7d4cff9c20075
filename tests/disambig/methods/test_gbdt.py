"""What the shipped model must get right in a real harvest. All people are made up."""

import json

import numpy as np
import pytest

from disambig.batch import Batch
from disambig.blocking import make_blocks
from disambig.clustering import cluster_blocks
from disambig.features.groups import Groups
from disambig.features.mention_table import MentionTable
from disambig.features.neighbours import nearest_pairs
from disambig.methods.gbdt import Gbdt
from disambig.methods.gbdt.rounds import NEIGHBOURS, merge_in_rounds
from harvester import Toolkit
from tests.builders import (
    BATTERY_LAB,
    BATTERY_TITLES,
    HEART_CLINIC,
    HEART_TITLES,
    author,
    first_authors,
    people,
    record,
    work,
    write_records,
)
from tests.made_up import made_up_world

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"
TEAM, OTHER_TEAM = ["Tobias Rennquist", "Ida Marnberg", "Olav Brekkestad"], ["Maud Ferrowby", "Anil Deshmukhar"]


def battery(me, number=0, team=TEAM, place=BATTERY_LAB, **fields):
    fields = {"year": 2020 + number, "venue": "Battery Letters", **fields}
    return record(f"b{number}", BATTERY_TITLES[number], [me, *team], place, **fields)


def heart(me, place=HEART_CLINIC):
    return record("h", HEART_TITLES[0], [me, *OTHER_TEAM], place, year=2021, venue="Heart Medicine")


def bare(name, key):
    return record(key, "", [name])


def with_id(name, **fields):
    return {"name": name, **fields}


ONE_PERSON = {
    "rare name, like topic": [battery("Ingrid Solvangen", place=""), battery("Ingrid Solvangen", 1, OTHER_TEAM, "")],
    "rare name alone": [bare("Ingrid Solvangen", "a"), bare("Ingrid Solvangen", "b")],
    "move with a co-author": [battery("Wei Zhang"), battery("Wei Zhang", 1, TEAM[:1], "Tarnby University, Australia")],
    "two romanisations": [battery("Junhyeok Jang"), battery("Jun-hyuk Chang", 1)],
    "paper and patent": [
        battery("Wei Zhang"),
        record("p", "Cathode", ["ZHANG, Wei", TEAM[0]], kind="patent", organizations=["Lanmark University"]),
    ],
    "korean texts": [
        record("a", "세라믹 분리막의 수소 투과 특성", ["김민정"], "충북대학교 화학공학과", venue="화학공학"),
        record("b", "수소 분리용 세라믹막의 내구성", ["김민정"], "충북대 화학공학과", venue="멤브레인"),
    ],
    "orcid against all else": [battery(with_id("Wei Zhang", orcid=ORCID)), heart(with_id("Wei Zhang", orcid=ORCID))],
    "two orcids, one lab": [
        battery(with_id("Ada Quill", orcid=ORCID)),
        battery(with_id("Ada Quill", orcid=OTHER_ORCID), 1),
    ],
    "new given name, one orcid": [
        battery(with_id("Annika Lindhagen", orcid=ORCID)),
        battery(with_id("Anders Lindhagen", orcid=ORCID), 1),
    ],
    "split site ids": [battery(with_id("Wei Zhang", ids={"x": "1"})), battery(with_id("Wei Zhang", ids={"x": "2"}), 1)],
}
TWO_PEOPLE = {
    "nothing in common": [battery("Emily Carter"), heart("Emily Carter")],
    "common name alone": [bare("Wei Zhang", "a"), bare("Wei Zhang", "b")],
    "initials alone": [bare("J. Lee", "a"), bare("J. Lee", "b")],
    "two departments": [
        battery("Wenhao Qiu"),
        heart("Wenhao Qiu", BATTERY_LAB.replace("Materials Science", "Cardiology")),
    ],
    "two korean departments": [
        record("a", "메를로-퐁티의 신체 현상학", ["김민정"], "서울대학교 철학과", venue="철학연구"),
        record("b", "수소 분리용 세라믹막의 내구성", ["김민정", "봉재혁"], "서울대학교 화학공학과", venue="멤브레인"),
    ],
    "two scripts, two places": [
        record("a", "Graphene membranes", ["김민정"], "서울대학교"),
        record("b", "프랑스 상징주의 시", ["김민정"], "부산대학교"),
    ],
    "a lifetime apart": [battery("Ingrid Solvangen", year=1950), battery("Ingrid Solvangen", 1, OTHER_TEAM)],
    "other given name, one lab": [battery("John Marlowe"), battery("James Marlowe", 1)],
    "two orcids, common name": [
        battery(with_id("Wei Zhang", orcid=ORCID)),
        battery(with_id("Wei Zhang", orcid=OTHER_ORCID), 1, OTHER_TEAM, venue=""),
    ],
    "orcid on a stranger": [battery(with_id("Ada Quill", orcid=ORCID)), heart(with_id("Boris Okonedo", orcid=ORCID))],
    "lumped site id": [battery(with_id("Wei Zhang", ids={"x": "1"})), heart(with_id("Wei Zhang", ids={"x": "1"}))],
}


def first_author_rows(tmp_path, records):
    result = Toolkit().cluster(write_records(tmp_path / "in.jsonl", records), method="gbdt")
    return [row for row in result.assignments if row.position == 0]


@pytest.mark.parametrize("case", [*ONE_PERSON, *TWO_PEOPLE])
def test_two_records(tmp_path, case):
    first, second = first_author_rows(tmp_path, (ONE_PERSON | TWO_PEOPLE)[case])
    assert (first.person == second.person) == (case in ONE_PERSON)


def test_a_vague_mention_does_not_join_two_namesakes():
    batch = Batch([first_authors([work(key, "Emily Carter") for key in ("a1", "a2", "b1", "b2", "vague")])])
    person = np.array([0, 0, 1, 1, 2])

    def score(pairs):
        a, b = person[pairs.groups.first[pairs.a]], person[pairs.groups.first[pairs.b]]
        return np.select([a == b, (a == 2) | (b == 2)], [0.99, 0.6], 0.01)

    *_, last = merge_in_rounds(MentionTable(batch), score)
    assert last.labels.tolist() == [0, 0, 1, 1, 0]


def test_shared_cases(shared, tmp_path):
    for case in map(json.loads, (shared / "cases" / "cases.jsonl").read_text(encoding="utf-8").splitlines()):
        rows = Toolkit().cluster(write_records(tmp_path / "in.jsonl", case["records"])).assignments
        person = {(row.record, row.position): row.person for row in rows}
        for kind in ("same", "different"):
            for a, b in case[kind]:
                together = person[tuple(a)] is not None and person[tuple(a)] == person[tuple(b)]
                assert together == (kind == "same"), (case["case"], a, b)


def test_confidence_is_lower_where_the_evidence_is_thin(tmp_path):
    thin = record("t", "Sodium in the diet", ["I. Solvangen"], year=2021, venue="Battery Letters")
    rows = first_author_rows(tmp_path, [*(battery("Ingrid Solvangen", number) for number in range(4)), thin])
    confidence = {row.record: row.confidence for row in rows}
    assert 0 < confidence["t"] < confidence["b0"] <= 1
    assert confidence["b0"] > 0.9


def test_a_block_is_judged_alike_whatever_shares_its_batch():
    records, _ = made_up_world()
    works = [work(r["id"], *(a["name"] for a in r["authors"]), title=r["title"], year=r["year"]) for r in records]
    blocks, method = list(make_blocks(first_authors(works)).values()), Gbdt()
    together = cluster_blocks(blocks, method)
    for block in blocks[:4]:
        alone = cluster_blocks([block], method)
        assert len({(person, together[key].person) for key, (person, *_) in alone.items()}) == len(
            {person for person, *_ in alone.values()}
        )
        assert all(confidence == together[key].confidence for key, (_, confidence, _) in alone.items())


def test_a_large_block_is_joined_from_few_pairs():
    works = [
        work(
            f"{lab}-{n}", author("Wei Zhang", f"{lab} institute"), f"Ada {lab}sen", f"Bo {lab}berg", title=f"{lab} {n}"
        )
        for lab in ("Alder", "Birch", "Cedar")
        for n in range(400)
    ]
    batch = Batch([first_authors(works)])
    a, _ = nearest_pairs(Groups(MentionTable(batch), np.arange(len(batch))), NEIGHBOURS)
    assert len(a) <= NEIGHBOURS * len(batch)
    assert sorted(map(len, people(Gbdt(), first_authors(works)))) == [400, 400, 400]
