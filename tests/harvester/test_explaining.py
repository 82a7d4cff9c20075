import pytest

from harvester import Harvester, MentionRef
from harvester.errors import NotFoundError, UsageError
from tests.builders import namesake_records, record, run, write_records


@pytest.fixture
def store(tmp_path):
    twins = record("twins", "Fjord currents", ["Ola Nordby", "Ola Nordby"])
    with Harvester() as opened:
        opened.import_files(write_records(tmp_path / "in.jsonl", [*namesake_records(), twins]))
        yield opened


def weights(explanation):
    return {reason.text: reason.weight for reason in explanation.reasons}


def test_why_a_mention_is_in_its_profile(store):
    found = store.explain(MentionRef("b0", 0), store.authors("Wei Zhang")[0].id)
    assert found.same_profile
    assert found.probability > 0.95
    assert weights(found)["2 shared co-authors (Tobias Rennquist; Ingrid Solvangen)"] > 0
    assert any(text.startswith("same institution") and weight > 0 for text, weight in weights(found).items())


def test_why_two_profiles_are_two_people(store):
    chemist, cardiologist = (found.id for found in store.authors("Wei Zhang"))
    found = store.explain(chemist, cardiologist)
    assert not found.same_profile
    assert found.probability < 0.2
    assert weights(found)["no shared co-author"] < 0
    assert weights(found)["different topics"] < 0
    assert store.explain(cardiologist, chemist) == found


@pytest.mark.parametrize(
    ("other", "rule"),
    [(MentionRef("twins", 1), "two authors of one work"), (MentionRef("b0", 0), "names that cannot be one person's")],
)
def test_hard_rule_is_the_only_reason(store, other, rule):
    found = store.explain(MentionRef("twins", 0), other)
    assert (found.probability, weights(found)) == (0, {rule: None})


def test_wrong_request_names_the_cause(store):
    here = MentionRef("b0", 0)
    with pytest.raises(NotFoundError, match="no person at position 7"):
        store.explain(here, MentionRef("b1", 7))
    with pytest.raises(NotFoundError, match="no record 'b1' from kci"):
        store.explain(here, MentionRef("b1", 0, "kci"))
    with pytest.raises(UsageError, match="nothing to compare"):
        store.explain(here, here)
    with pytest.raises(UsageError, match="rules cannot do explaining"):
        store.explain(here, MentionRef("b1", 0), method="rules")


def test_command(store):
    shown = run("explain", "b0:0", "h0:1").stdout
    assert "in different profiles" in shown
    assert "different institutions" in shown
    assert run("explain", "b0", "h0:1").returncode == 2
