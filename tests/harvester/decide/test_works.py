from functools import partial

import pytest

from harvester.errors import ContradictionError
from harvester.results import RecordRef
from tests.builders import namesake_records, record, run

B0 = namesake_records()[0]


def refs(*ids):
    return [RecordRef("", record_id) for record_id in ids]


def are_one_work(office, a, b):
    return office.rows()[a].work == office.rows()[b].work


def test_two_records_can_be_made_one_work_and_stay_so(office):
    decision = office.decide.same_work(*refs("b0", "b1")).decisions[0]
    office.add({**B0, "abstract": "Now with an abstract."})
    assert (are_one_work(office, "b0", "b1"), office.store.authors("Wei Zhang")[0].works) == (True, 3)
    with pytest.raises(ContradictionError, match=f"decision {decision.id} "):
        office.decide.different_works(*refs("b1", "b0"))
    office.decide.undo(decision.id)
    assert (are_one_work(office, "b0", "b1"), office.store.authors("Wei Zhang")[0].works) == (False, 4)


def test_copies_can_be_kept_apart_even_through_a_third(office):
    office.add({**B0, "id": "copy"})
    decision = office.decide.different_works(*refs("b0", "copy")).decisions[0]
    office.add({**B0, "id": "third"})
    assert not are_one_work(office, "b0", "copy")
    office.decide.undo(decision.id)
    assert are_one_work(office, "b0", "copy") and are_one_work(office, "b0", "third")


def test_copies_with_two_keys_are_kept_apart(office):
    office.add({**B0, "id": "copy"})
    decided = office.confirm(A="b0", B="copy")
    assert (decided.skipped, are_one_work(office, "b0", "copy")) == (0, False)
    assert [office.store.profile(office.id(r)).key for r in ("b0", "copy")] == ["A", "B"]
    with pytest.raises(ContradictionError):
        office.decide.same_work(*refs("b0", "copy"))
    office.decide.undo(decided.decisions[1].id)
    assert are_one_work(office, "b0", "copy")


def test_records_with_two_keys_stay_apart_when_they_become_copies(office):
    office.confirm(A="b0", B="b1")
    office.add({**B0, "id": "b1"})
    assert (are_one_work(office, "b0", "b1"), office.id("b0") == office.id("b1")) == (False, False)


def titles(office):
    return {work.title for found in office.store.authors("Wei Zhang") for work in office.store.profile(found.id).works}


def test_a_run_can_be_taken_back_and_that_undone(office):
    before, ids = titles(office), office.rows()
    mistake = office.add({**B0, "title": "Overwritten"}, record("x", "Stray", ["Wei Zhang"]), namesake_records()[1])
    decision = office.decide.take_back(mistake.runs[0].id).decisions[0]
    assert f"taken back by decision {decision.id}" in run("status").stdout
    assert (titles(office), office.rows()) == (before, ids)
    office.decide.undo(decision.id)
    assert titles(office) == before - {B0["title"]} | {"Overwritten", "Stray"}


def test_what_another_run_gave_too_stays(office):
    office.add(B0)
    office.decide.take_back(1)
    assert office.people() == ["b0"]
    office.decide.take_back(2)
    assert office.people() == []
    office.decide.undo(1)
    assert office.people() == ["b0 b1 b2 b3", "h0 h1 h2"]


def test_a_run_between_two_that_are_taken_back_keeps_its_records(office):
    office.add(B0), office.add(B0)
    office.decide.take_back(3, 1)
    assert office.people() == ["b0"]


def test_ids_names_and_hidings_come_back_with_the_records(office):
    before = office.rows()
    office.decide.rename(office.id("b0"), "The chemist"), office.decide.hide(office.id("h0"))
    office.decide.undo(office.decide.take_back(1).decisions[0].id)
    assert {r: row.person for r, row in office.rows().items()} == {r: row.person for r, row in before.items()}
    assert [found.name for found in office.store.authors("Wei Zhang")] == ["The chemist"]


def bridge(office):
    orcid = {"name": "Wei Zhang", "orcid": "0000-0002-1825-0097"}
    tagged = [
        {**r, "authors": [a | orcid if "Zh" in a["name"] else a for a in r["authors"]]} for r in namesake_records()
    ]
    run = office.add(tagged[0], tagged[-1]).runs[0].id
    return lambda: office.decide.take_back(run)


def undoing(decide):
    return lambda office: partial(office.decide.undo, decide(office).decisions[0].id)


@pytest.mark.parametrize(
    "mistake",
    [
        bridge,
        undoing(lambda office: office.decide.same_work(*refs("b0", "h0"))),
        undoing(lambda office: office.confirm(A="h0") and office.confirm(A="b0")),
    ],
    ids=["import", "same-work", "confirm"],
)
def test_reversing_a_mistake_parts_whom_it_joined_and_gives_the_id_back(office, mistake):
    ids = office.id("b1"), office.id("h1")
    office.decide.rename(ids[1], "The doctor")
    reverse = mistake(office)
    assert office.id("b1") == office.id("h1")
    reverse()
    assert (office.id("b1"), office.id("h1")) == ids
    assert [found.name for found in office.store.authors("Wei Zhang")] == ["Wei Zhang", "The doctor"]
