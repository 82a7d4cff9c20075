import numpy as np
import pytest

from disambig.batch import Batch
from disambig.clustering import cluster_blocks
from disambig.method import Clustering, Method, MethodSpec
from disambig.methods import METHODS
from harvester.testing import methods
from harvester.testing.made_up_blocks import namesakes
from harvester.testing.methods import parametrize_with_checks

each_method = pytest.mark.parametrize("spec", METHODS, ids=lambda spec: spec.name)


@parametrize_with_checks(*METHODS)
def test_contract(spec, check):
    check(spec)


@each_method
def test_plain_namesakes_are_told_apart(spec):
    placed = cluster_blocks([namesakes(works_each=8)], spec.load_class()())
    pairs = {(key.split()[0], placement.person) for (key, _), placement in placed.items()}
    assert len(pairs) == len({person for _, person in pairs}) == 3


@each_method
def test_a_stricter_setting_finds_no_fewer_people(spec):
    batch = Batch([methods._blurred(namesakes("Anna Berg", people=6))])
    loose, strict = (len(set(result.labels)) for result in spec.load_class()().cluster_at(batch, [-2, 2]))
    assert loose <= strict


class Dice(Method):
    def cluster(self, batch):
        return Clustering(np.random.default_rng().integers(4, size=len(batch)), np.full(len(batch), 2.0))


class ByRow(Method):
    def cluster(self, batch):
        batch.mentions[0].work.title = "changed"
        return Clustering(np.arange(len(batch)) // 5)


@pytest.mark.parametrize(
    ("method", "check"),
    [
        (Dice, methods.check_same_answer_twice),
        (Dice, methods.check_every_mention_gets_an_answer),
        (ByRow, methods.check_blocks_are_independent),
        (ByRow, methods.check_input_is_left_alone),
    ],
)
def test_the_checks_catch_a_faulty_method(method, check):
    with pytest.raises(AssertionError, match="faulty"):
        check(MethodSpec("faulty", "", f"{__name__}:{method.__name__}"))
