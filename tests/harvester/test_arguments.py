"""The forms in which the Python API takes its arguments."""

from io import StringIO

import msgspec
import pytest

from harvester import Harvester, MentionRef, Query, RecordRef, Search, Selection, Settings, Toolkit
from harvester.decide import Seen
from harvester.errors import ContradictionError, UsageError
from harvester.results import Workbench
from tests.builders import namesake_records, record, write_records

B0 = MentionRef("b0", 0)


@pytest.fixture
def store(tmp_path):
    with Harvester(tmp_path / "store.db") as opened:
        opened.import_files(write_records(tmp_path / "in.jsonl", namesake_records()))
        yield opened


def test_ids_are_named_for_what_they_identify(store):
    chemist, work = store.authors("Wei Zhang")[0].id, store.work_of(record="b0")
    assert store.profile(profile=chemist).id == store.summary(profile=chemist).id == chemist
    assert store.is_listed(profile=chemist)
    assert isinstance(store.workbench(profile=chemist), Workbench)
    assert store.work(work=work.id) == work


def test_a_bare_record_id_serves_unless_two_sources_use_it(store, tmp_path):
    store.decisions.same_work("b0", "b1")
    assert store.work_of("b0").id == store.work_of("b1").id
    store.import_files(write_records(tmp_path / "other.jsonl", [record("h0", "Kelp", ["Ada Quill"], source="other")]))
    with pytest.raises(UsageError, match="'h0' is in jsonl and other; name the source too"):
        store.decisions.different_works("h0", "b2")
    assert store.decisions.different_works(RecordRef("other", "h0"), "b2").decisions


@pytest.mark.parametrize(
    ("kind", "field"), [(Search, "kinds"), (Selection, "kinds"), (Query, "kinds"), (Query, "dois"), (Query, "urls")]
)
def test_a_string_is_one_item_of_a_field(kind, field):
    for given in ("patent", ["patent"], ("patent",)):
        assert getattr(kind(**{field: given}), field) == ("patent",)


def test_a_string_is_one_source(growing, store):
    growing.put(1)
    assert [run.source for run in store.harvest(Query("kelp"), "growing").runs] == ["growing"]
    assert store.schedules.add("kelp", Query("kelp"), "growing", every="1d").sources == ["growing"]


def test_a_string_is_one_method_or_affiliation(store):
    for call in (store.train, store.evaluate, store.train_from_store):
        with pytest.raises(UsageError, match="no method named 'magic'"):
            call(methods="magic")
    assert [found.text for found in Toolkit().match_affiliations("KAIST")] == ["KAIST"]


def test_a_single_mention_needs_no_list(store):
    decide, (chemist, doctor) = store.decisions, store.authors("Wei Zhang")
    for make in (
        decide.keep,
        decide.reject,
        lambda m: decide.move(m, doctor.id),
        lambda m: decide.split(chemist.id, m),
    ):
        [decision] = make(B0).decisions
        assert "b0:0" in decision.summary
        decide.undo(decision.id)


def test_a_list_in_place_of_arguments_is_told_how_to_call(store):
    decide = store.decisions
    on_files = (store.import_files, store.train, store.evaluate, store.evaluate_profiles)
    for call in (decide.merge, decide.undo, decide.take_back, *on_files):
        with pytest.raises(UsageError, match=rf"of its own: {call.__name__}\(a, b\) or {call.__name__}\(\*"):
            call([1, 2])


def test_a_query_takes_all_but_its_words_by_keyword():
    with pytest.raises(TypeError):
        Query("kelp", "Ada Quill")


def test_a_query_keeps_the_json_that_schedules_store():
    stored = (
        b'{"words":"kelp","author":"","from_year":null,"to_year":null,"limit":null,"institution":"","orcid":"",'
        b'"dois":[],"urls":[],"kinds":["patent"],"since":null,"days":null,"part":""}'
    )
    assert msgspec.json.encode(Query("kelp", kinds="patent")) == stored
    assert msgspec.json.decode(stored, type=Query) == Query("kelp", kinds=("patent",))


def test_what_was_seen_can_be_kept_as_text(store):
    text = str(store.decisions.seen())
    store.decisions.keep(B0)
    with pytest.raises(ContradictionError, match="look again"):
        store.decisions.having(Seen.parse(text)).reject(B0)


def test_no_limit_means_all(store):
    assert len(store.authors(limit=None)) == store.status().profiles


def test_works_are_edited_on_their_way_out(store):
    written = StringIO()
    store.export_works(written, edit=lambda work: msgspec.structs.replace(work, title="Withheld"))
    assert written.getvalue().count("Withheld") == 7


def test_loading_a_bad_setting_is_a_usage_error():
    with pytest.raises(UsageError, match="bogus"):
        Settings.load(bogus=1)
