import io
import json

import pytest

from harvester import MentionRef
from harvester.errors import ContradictionError, UsageError
from tests.builders import BATTERY_LAB, HEART_CLINIC, namesake_records, record, run

APART, AS_ONE = ["b0 b1 b2 b3", "h0 h1 h2"], ["b0 b1 b2 b3 h0 h1 h2"]
DECISIONS = {
    "merge": (lambda o: o.decide.merge(o.id("h0"), o.id("b0")), AS_ONE),
    "split": (lambda o: o.decide.split(o.id("b0"), o.refs("b3")), ["b0 b1 b2", "b3", "h0 h1 h2"]),
    "move": (lambda o: o.decide.move(o.refs("b3"), o.id("h0")), ["b0 b1 b2", "b3 h0 h1 h2"]),
    "reject": (lambda o: o.decide.reject(o.refs("b3")), ["b0 b1 b2", "b3", "h0 h1 h2"]),
    "confirm": (lambda o: o.confirm(A="b0 b1 b2", B="b3 h0 h1 h2"), ["b0 b1 b2", "b3 h0 h1 h2"]),
}
each_decision = pytest.mark.parametrize(("decide", "expected"), DECISIONS.values(), ids=DECISIONS)


@each_decision
def test_a_decision_shows_at_once_and_binds_every_method(office, decide, expected):
    decide(office)
    assert office.people() == expected
    ids = office.rows()
    for method in ("auto", "rules", "walks"):
        office.store.resolve(everything=True, method=method)
        assert office.rows() == ids


@each_decision
def test_it_survives_changed_and_reordered_records(office, decide, expected):
    decide(office)
    changed = namesake_records("Zhang, Wei")
    office.add(*({**item, "authors": [{"name": "The Made-up Consortium"}, *item["authors"][::-1]]} for item in changed))
    assert office.people() == expected


@each_decision
def test_undo_brings_back_the_profiles_and_their_ids(office, decide, expected):
    before = office.rows()
    undone = office.decide.undo(*(decision.id for decision in decide(office).decisions), by="Ada", note="a slip")
    assert office.rows() == before
    assert {(decision.undone_by, decision.undo_note) for decision in office.decide.history()} == {("Ada", "a slip")}
    with pytest.raises(UsageError, match="undone already, by Ada"):
        office.decide.undo(undone.decisions[0].id)


@each_decision
@pytest.mark.parametrize("records_first", [True, False])
def test_it_can_be_loaded_into_another_store(office, other_office, tmp_path, decide, expected, records_first):
    decide(office)
    with (tmp_path / "decisions.jsonl").open("w") as file:
        office.decide.export(file)
    other_office.add(*namesake_records()[::-1] * records_first)
    loaded = other_office.decide.load(tmp_path / "decisions.jsonl")
    other_office.add(*namesake_records())
    assert (other_office.people(), loaded.decisions) == (expected, office.decide.history()[::-1])
    assert other_office.decide.load(tmp_path / "decisions.jsonl").decisions == []


def test_the_larger_part_keeps_the_id_and_a_merged_one_forwards(office):
    battery, heart = office.id("b0"), office.id("h0")
    office.decide.split(battery, office.refs("b0 b1 b2"))
    assert office.id("b0") == battery != office.id("b3")
    office.decide.merge(office.id("b3"), heart)
    assert office.id("b3") == heart


def test_a_merged_id_forwards(office):
    battery, heart = office.id("b0"), office.id("h0")
    office.decide.merge(heart, battery)
    assert office.store.profile(heart).id == battery


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("merge", lambda o: o.decide.split(o.id("b0"), o.refs("h0 h1 h2"))),
        ("split", lambda o: o.decide.merge(o.id("b0"), o.id("b3"))),
        ("reject", lambda o: o.decide.move(o.refs("b3"), o.id("b0"))),
        ("move", lambda o: o.decide.reject(o.refs("b3"))),
        ("confirm", lambda o: o.decide.merge(o.id("b0"), o.id("h0"))),
        ("confirm", lambda o: o.decide.reject(o.refs("b1"))),
    ],
)
def test_a_contradiction_is_refused_and_names_the_earlier_decision(office, first, second):
    made = DECISIONS[first][0](office).decisions
    before = office.rows()
    with pytest.raises(ContradictionError, match=f"decision ({'|'.join(str(each.id) for each in made)}) "):
        second(office)
    assert (office.rows(), len(office.decide.history())) == (before, len(made))


def test_one_work_can_be_rejected_from_a_merged_profile(office):
    office.decide.merge(office.id("b0"), office.id("h0"))
    rejection = office.decide.reject(office.refs("h2")).decisions[0]
    office.store.resolve(everything=True)
    assert office.people() == ["b0 b1 b2 b3 h0 h1", "h2"]
    office.decide.undo(rejection.id)
    office.store.resolve(everything=True)
    assert office.people() == AS_ONE


def test_profiles_that_are_two_people_are_never_joined(office):
    run("distinct", office.id("b0"), office.id("h0"))
    assert office.confirm(A="b0 h0").skipped == 1
    assert office.people() == APART


def test_a_kept_mention_is_confirmed_and_the_others_stay_open(office):
    office.decide.keep(office.refs("b3"))
    assert [work.confirmed for work in office.store.profile(office.id("b0")).works] == [True, False, False, False]
    office.decide.reject(office.refs("b0"))
    with pytest.raises(ContradictionError, match="decision 1 "):
        office.decide.reject(office.refs("b3"))


def test_mentions_of_several_profiles_can_become_a_new_one(office):
    ids = office.id("b0"), office.id("h0")
    office.decide.split(None, office.refs("b3 h2"))
    assert (office.people(), (office.id("b0"), office.id("h0"))) == (["b0 b1 b2", "b3 h2", "h0 h1"], ids)


def test_names_that_do_not_fit_can_be_one_person(office):
    office.add(record("m", "Glazes of celadon ware", ["Mirela Zhangova-Holt"]))
    office.decide.merge(office.id("b0"), office.id("m"))
    office.add(record("b9", "Sodium cathodes that last", ["Wei Zhang", "Ingrid Solvangen"], BATTERY_LAB, year=2022))
    office.store.resolve(everything=True)
    assert office.people() == ["b0 b1 b2 b3 b9 m", "h0 h1 h2"]


def test_a_decision_is_evidence_for_the_next_work(office):
    office.decide.merge(office.id("b0"), office.id("h0"))
    office.add(record("h9", "Heart failure in the old", ["Maud Ferrowby", "Wei Zhang"], HEART_CLINIC, year=2022))
    assert office.id("h9") == office.id("b0")


def test_two_namesakes_on_one_record_keep_their_keys_when_reordered(office, tmp_path):
    authors = [{"name": "Li Na", "affiliations": [place]} for place in (BATTERY_LAB, HEART_CLINIC)]
    office.add(record("x", "Batteries for pacemakers", authors))
    (tmp_path / "known.csv").write_text("record,position,person\nx,0,chemist\nx,1,doctor\n")
    office.decide.confirm(tmp_path / "known.csv")
    office.add(record("x", "Batteries for pacemakers", authors[::-1]))
    keys = [office.store.profile(row.person).key for row in office.store.mentions() if row.record == "x"]
    assert keys == ["doctor", "chemist"]


def test_confirm_lists_bad_rows_and_applies_the_rest(office, tmp_path):
    office.decide.reject(office.refs("b3"))
    rows = ["b0,0,A", "b0,0,B", "b3,0,A", "nowhere,0,A", "b1,9,A", "b2,0,", "h0,1,=C"]
    (tmp_path / "known.csv").write_text("\n".join(["record,position,person", *rows]))
    done = run("confirm", tmp_path / "known.csv", "--by", "Ada")
    causes = ["line 3: this contradicts line 2", "line 4: this contradicts decision 1", "no record 'nowhere'"]
    assert all(cause in done.stderr for cause in [*causes, "position '9'", "`person` is empty", "5 rows skipped"])
    assert done.returncode == 3
    assert [(found.id, found.works) for found in office.store.authors("A")] == [(office.id("b0"), 3)]
    office.store.export_authors(table := io.StringIO(), format="csv")
    assert f"{office.id('h0')},'=C,Wei Zhang" in table.getvalue()


def test_confirming_twice_adds_nothing(office):
    office.confirm(A="b0 b1")
    assert office.confirm(A="b0 b1").decisions == []
    assert [work.confirmed for work in office.store.profile(office.id("b0")).works] == [False, False, True, True]


def test_a_display_name_and_a_hiding_hold_until_undone(office, other_office, tmp_path):
    heart = office.id("h0")
    office.decide.rename(office.id("b0"), "Zhang Wei (chemist)")
    office.decide.hide(heart)
    office.store.resolve(everything=True)
    with (tmp_path / "decisions.jsonl").open("w") as file:
        office.decide.export(file)
    other_office.add(*namesake_records()[::-1])
    other_office.decide.load(tmp_path / "decisions.jsonl")
    for store in (office.store, other_office.store):
        for text in ("Wei Zhang", "Zhang", "zhang wei (chemist)"):
            assert [found.name for found in store.authors(text)] == ["Zhang Wei (chemist)"]
    [doctor] = office.store.authors("Maud Ferrowby")
    assert heart not in [other.profile for other in office.store.profile(doctor.id).coauthors]
    assert office.store.export_authors(io.StringIO(), format="csv") == len(office.store.authors()) == 5
    assert office.store.profile(heart).hidden
    office.decide.undo(1, 2)
    assert [found.name for found in office.store.authors("Wei Zhang")] == ["Wei Zhang"] * 2


def test_the_commands(office):
    battery, heart = office.id("b0"), office.id("h0")
    assert (
        "Decision 1: “Hard carbon anodes for long-lived sodium batteries” (b3:0): by Wei Zhang"
        in run("move", "b3:0", heart, "--note", "same lab", HARVESTER_USER="Ada").stdout
    )
    refused = run("merge", battery, heart)
    assert (refused.returncode, "contradicts decision 1" in refused.stderr) == (1, True)
    assert run("split", battery, "b0").returncode == run("undo", "9-2").returncode == 2
    [decision] = json.loads(run("history", heart, "--json").stdout)
    assert (decision["kind"], decision["who"], decision["note"]) == ("move", "Ada", "same lab")
    assert "Undone 1" in run("undo", "1").stdout
    assert office.people() == APART


def test_undo_of_a_range_passes_over_what_is_undone(office):
    for name in "ABC":
        office.decide.rename(office.id("b0"), name)
    office.decide.undo(2)
    assert [each["id"] for each in json.loads(run("undo", "1-3", "--json").stdout)["decisions"]] == [3, 1]
    assert "undone already" in run("undo", "1-3").stderr


def test_joining_two_authors_of_one_work_is_warned_of(office, caplog):
    office.decide.move(office.refs("b3"), office.id("h0"))
    assert caplog.messages == []
    office.decide.move(MentionRef("h0", 0), office.id("h0"))
    office.decide.merge(*(row.person for row in office.store.mentions() if row.record == "b0" and row.position))
    office.add(record("x", "Glazes", ["Ada Quill", "Ben Orrow"]))
    (office.folder / "known.csv").write_text("record,position,person\nx,0,A\nx,1,A\n")
    confirmed = office.decide.confirm(office.folder / "known.csv")
    warning = "this joins co-authors of one work; if they are two people, undo decision"
    assert confirmed.warnings == [f"{warning} 4"]
    assert caplog.messages == [f"{warning} {number}" for number in (2, 3, 4)]


def test_loading_counts_the_decisions_that_wait_for_records(office, other_office, tmp_path):
    office.confirm(A="b0", B="h0")
    office.decide.export(tmp_path / "decisions.jsonl")
    other_office.add(*namesake_records()[:4])
    loaded = other_office.decide.load(tmp_path / "decisions.jsonl")
    assert (len(loaded.decisions), loaded.waiting) == (2, 1)


def test_undo_leaves_alone_what_live_decisions_hold(office):
    office.decide.split(office.id("b0"), office.refs("b3"))
    office.confirm(A="b3", B="b0")
    before = office.rows()
    office.decide.undo(1)
    assert office.rows() == before


def test_a_rejection_outlasts_a_split_of_the_profile(office):
    office.decide.reject(office.refs("b3"))
    office.decide.split(office.id("b0"), office.refs("b1 b2"))
    office.store.resolve(everything=True)
    assert office.people() == ["b0", "b1 b2", "b3", "h0 h1 h2"]


def test_a_merge_is_whole_again_once_nothing_stands_in_its_way(office):
    office.decide.merge(office.id("b0"), office.id("h0"))
    office.decide.split(office.id("b0"), office.refs("h0 h1"))
    office.confirm(A="h0", B="b0")
    office.decide.undo(2), office.decide.undo(3, 4)
    assert (office.confirm(A="h0", B="b0").skipped, office.people()) == (1, AS_ONE)


def test_a_refusal_names_the_decision_that_ties_too(office, caplog):
    office.decide.merge(office.id("b0"), office.id("h0"))
    office.confirm(A="b0"), office.confirm(B="h0")
    assert "decision 2 (1 mention of Wei Zhang: by A" in caplog.text and "together with decision 1" in caplog.text


def test_what_was_taken_out_of_a_merge_stays_out_in_another_store(office, other_office, tmp_path):
    office.decide.merge(office.id("b0"), office.id("h0"))
    office.decide.reject(office.refs("b3"))
    with (tmp_path / "decisions.jsonl").open("w") as file:
        office.decide.export(file)
    other_office.decide.load(tmp_path / "decisions.jsonl")
    other_office.add(*namesake_records())
    assert other_office.people() == ["b0 b1 b2 h0 h1 h2", "b3"]


def test_namesakes_on_one_record_keep_their_ids_and_keys_when_one_goes(office, tmp_path):
    def people():
        return [office.store.profile(row.person) for row in office.store.mentions() if row.record == "x"]

    authors = [{"name": "Li Na", "affiliations": [place]} for place in (BATTERY_LAB, HEART_CLINIC)]
    office.add(record("x", "Batteries for pacemakers", authors))
    chemist, doctor = (profile.id for profile in people())
    office.add(record("x", "Batteries for pacemakers", authors[::-1]))
    assert [profile.id for profile in people()] == [doctor, chemist]
    (tmp_path / "known.csv").write_text("record,position,person\nx,0,doctor\nx,1,chemist\n")
    office.decide.confirm(tmp_path / "known.csv")
    office.add(record("x", "Batteries for pacemakers", authors[:1]))
    assert [(profile.id, profile.key) for profile in people()] == [(chemist, "chemist")]


def test_joining_a_hidden_profile_is_warned_of(office, caplog):
    office.decide.hide(office.id("h0"))
    office.decide.merge(office.id("b0"), office.id("h0"))
    assert "is hidden, so the joined one is too" in caplog.text
