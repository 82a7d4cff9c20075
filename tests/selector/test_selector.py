import numpy as np
import pytest

from disambig.batch import Batch
from disambig.clustering import cluster_blocks
from disambig.errors import DisambigError
from disambig.method import AdjustableMethod, Clustering, Method, MethodSpec
from harvester.testing.made_up_blocks import namesakes
from selector import by_rank
from selector.description import Description
from selector.method import Selector
from selector.policy import Option, Policy, Scaling
from selector.scorers import Quadratic
from tests.builders import author, first_authors, work

SMALL, LARGE = namesakes("Ada Quillon", 1, 3), namesakes("Wei Zhang", 3, 6)


class Lumper(AdjustableMethod):
    """One person a block, or when strict, two."""

    def cluster_at(self, batch, strictnesses):
        return [
            Clustering(np.arange(len(batch)) % 2 * (strictness > 0), np.ones(len(batch))) for strictness in strictnesses
        ]


class Splitter(Method):
    def cluster(self, batch):
        return Clustering(np.arange(len(batch)))


class FailsOnZhang(Splitter):
    def cluster(self, batch):
        if any(mention.author.name == "Wei Zhang" for mention in batch.mentions):
            raise ValueError("too common")
        return super().cluster(batch)


def fail_while_interrupted(*_):
    try:
        raise KeyboardInterrupt
    finally:
        raise RuntimeError("the clean-up failed")


class InterruptedWhileRunning(Splitter):
    cluster = fail_while_interrupted


class InterruptedWhileLoading(Splitter):
    __init__ = fail_while_interrupted


def spec(name, method, **fields):
    return MethodSpec(name, "", f"{__name__}:{method.__name__}", **fields)


def outcome(tmp_path, option, specs, least_size=10, blocks=(SMALL, LARGE)):
    """Under a policy that takes `option` on large blocks: each block's choice and number of people."""
    facts = list(Description(Batch([SMALL])).facts)
    by_size = Quadratic([float(name == "size") for name in facts], [0] * len(facts), -float(np.log(least_size)))
    scaling = Scaling([0] * len(facts), [1] * len(facts))
    Policy("", facts, ["ORCIDs"], scaling, [Option("lumper"), option], [None, by_size], 0).save(tmp_path)
    placed = cluster_blocks(blocks, Selector(tmp_path, specs, lambda spec: spec.load_class()()))
    own = [[placed[work.key, 0] for work, _ in block] for block in blocks]
    return [(placements[0].choice, len({p.person for p in placements})) for placements in own]


def test_each_block_gets_its_own_method_and_a_reason(tmp_path):
    small, large = outcome(tmp_path, Option("splitter"), [spec("lumper", Lumper), spec("splitter", Splitter)])
    assert (small[0].method, small[1], large[0].method, large[1]) == ("lumper", 1, "splitter", 18)
    assert large[0].why == "expected to beat lumper on 18 mentions of a common name, mostly without abstracts"


def test_strictness_is_chosen_too(tmp_path):
    small, large = outcome(tmp_path, Option("lumper", 1), [spec("lumper", Lumper)])
    assert (small[1], large[0].method, large[1]) == (1, "lumper (strict)", 2)


@pytest.mark.parametrize(
    ("others", "warning"),
    [
        ([], "the method other is not installed"),
        ([spec("other", Splitter, requires=("no_such_library",), install_hint="Get it.")], "not installed. Get it"),
        ([MethodSpec("other", "", "no_such_module:Method")], "failed to load: ModuleNotFoundError"),
        ([spec("other", FailsOnZhang)], "failed: ValueError: too common"),
    ],
)
def test_a_method_that_cannot_run_gives_way_with_a_warning(tmp_path, others, warning):
    _, (choice, count) = outcome(tmp_path, Option("other"), [spec("lumper", Lumper), *others])
    assert (choice.method, count) == ("lumper", 1)
    assert warning in choice.warning


@pytest.mark.parametrize("method", [InterruptedWhileRunning, InterruptedWhileLoading])
def test_no_method_stands_in_after_ctrl_c(tmp_path, method):
    with pytest.raises(KeyboardInterrupt):
        outcome(tmp_path, Option("other"), [spec("lumper", Lumper), spec("other", method)])


def test_a_failure_on_one_block_spares_the_others(tmp_path):
    small, large = outcome(tmp_path, Option("other"), [spec("lumper", Lumper), spec("other", FailsOnZhang)], 1)
    assert (small[0].method, small[0].warning, large[0].method) == ("other", "", "lumper")


def test_with_no_method_left_the_cause_is_told(tmp_path):
    with pytest.raises(DisambigError, match="no method is left"):
        outcome(tmp_path, Option("lumper", 1), [spec("lumper", FailsOnZhang)])


def test_a_block_unlike_the_training_gets_the_default(tmp_path):
    block = first_authors(work(key, author("Wei Zhang", orcid="0000-0002-1825-0097")) for key in "ab")
    [(choice, _)] = outcome(tmp_path, Option("other"), [spec("lumper", Lumper), spec("other", Splitter)], 1, [block])
    assert (choice.method, choice.why.endswith("no blocks with ORCIDs")) == ("lumper", True)


def test_a_description_tells_fields_and_links():
    works = [work("a", "Wei Zhang", "Ada Quillon", venue="Kiln"), work("b", "W. Zhang", "Ada Quillon", kind="patent")]
    works += [work("c", "Wei Zhang"), work("d", "Wei Zhang", "Tor Brekke")]
    facts = {name: values[0] for name, values in Description(Batch([first_authors(works)])).facts.items()}
    expected = {"co-authors": 0.75, "venues": 0.25, "patents": 0.25, "full names": 0.75, "co-author density": 1 / 6}
    assert {name: facts[name] for name in expected} == pytest.approx(expected)


def test_ranking_leaves_out_what_cannot_run():
    specs = [
        spec("plain", Lumper, rank=1),
        spec("good", Lumper, rank=5),
        spec("absent", Lumper, requires=("nothing_",)),
    ]
    assert [each.name for each in by_rank(specs)] == ["good", "plain"]
    with pytest.raises(DisambigError):
        by_rank(specs[2:])
