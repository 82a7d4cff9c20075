"""The method contract as tests. See docs/method-tutorial.md.

@parametrize_with_checks(MY_SPEC)
def test_contract(spec, check):
    check(spec)
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from copy import deepcopy

import numpy as np
import pytest
from msgspec.structs import replace

from disambig.batch import Batch
from disambig.blocking import Block
from disambig.clustering import cluster_blocks, run_method
from disambig.method import STRICTNESSES, Method, MethodSpec
from disambig.works import Claim, Mention, Work, WorkAuthor
from harvester.testing.made_up_blocks import namesakes

__all__ = ["CHECKS", "parametrize_with_checks"]

LARGE_BLOCK = 600
Grouping = set[frozenset[tuple[str, int]]]


def check_declarations(spec: MethodSpec) -> None:
    assert spec.name and spec.description, "a method needs a name and a description"
    assert spec.cost > 0, f"{spec.name}: the cost must be above 0"
    assert issubclass(spec.load_class(), Method), f"{spec.name}: {spec.target} is no Method"


def check_every_mention_gets_an_answer(spec: MethodSpec) -> None:
    batch = Batch([namesakes("Ada Quillon", 1, 1), namesakes("Wei Zhang"), namesakes("Tor Brekke", 2, 1)])
    for labels, confidence, _ in run_method(_made(spec), batch, list(STRICTNESSES)):
        assert len(labels) == len(batch)
        is_probability = confidence is None or not ((confidence < 0) | (confidence > 1)).any()
        assert is_probability, f"{spec.name}: a confidence must lie between 0 and 1"


def check_missing_fields(spec: MethodSpec) -> None:
    bare = [Mention(Work(key=str(number), authors=(WorkAuthor("Wei Zhang"),)), 0) for number in range(5)]
    for block in (bare[:2], bare, [*bare, *namesakes()]):
        assert sum(map(len, _grouping(spec, [block]))) == len(block)


def check_other_scripts(spec: MethodSpec) -> None:
    names = ["장준혁", "장준혁", "Junhyeok Jang", "Jang, J. H."]
    titles = ["그래프 스트림 질의", "图数据库的查询", "Запросы к графам", ""]
    works = [
        Work(key=t, title=t, authors=(WorkAuthor(n), WorkAuthor("옥서윤"))) for n, t in zip(names, titles, strict=True)
    ]
    assert sum(map(len, _grouping(spec, [[Mention(work, 0) for work in works]]))) == len(works)


def check_large_block(spec: MethodSpec) -> None:
    assert sum(map(len, _grouping(spec, [namesakes(people=LARGE_BLOCK // 20, works_each=20)]))) == LARGE_BLOCK


def check_same_answer_twice(spec: MethodSpec) -> None:
    block = _blurred(namesakes(people=6))
    assert _grouping(spec, [block]) == _grouping(spec, [block[::-1]]), f"{spec.name} is not seeded"


def check_blocks_are_independent(spec: MethodSpec) -> None:
    one, other = _blurred(namesakes(people=6)), _blurred(namesakes("Ada Quillon", 4))
    apart = _grouping(spec, [one]) | _grouping(spec, [other])
    assert _grouping(spec, [other, one]) == apart, f"{spec.name}: a block's result depends on the others of its batch"


def check_input_is_left_alone(spec: MethodSpec) -> None:
    batch = Batch([namesakes()])
    before, coauthors = deepcopy(batch.mentions), batch.fields.coauthors.matrix.toarray()
    _made(spec).cluster(batch)
    is_unchanged = batch.mentions == before and np.array_equal(batch.fields.coauthors.matrix.toarray(), coauthors)
    assert is_unchanged, f"{spec.name} changes its batch, which other methods share"


def check_decisions_hold(spec: MethodSpec) -> None:
    """They are enforced on every answer; this shows that the method copes with meeting them."""
    block = namesakes()
    claims = {0: Claim(tie=1, key="a"), 6: Claim(tie=1, key="a"), 1: Claim(tie=2, key="b")}
    claims |= {12: Claim(sides=(7,)), 13: Claim(sides=(-7,))}
    for row, claim in claims.items():
        work = block[row].work
        block[row] = Mention(replace(work, authors=(replace(work.authors[0], claim=claim), *work.authors[1:])), 0)
    placed = cluster_blocks([block], _made(spec))
    person = [placed[work.key, 0].person for work, _ in block]
    assert person[0] == person[6] != person[1] and person[12] != person[13]


CHECKS: tuple[Callable[[MethodSpec], None], ...] = (
    check_declarations,
    check_every_mention_gets_an_answer,
    check_missing_fields,
    check_other_scripts,
    check_large_block,
    check_same_answer_twice,
    check_blocks_are_independent,
    check_input_is_left_alone,
    check_decisions_hold,
)


def parametrize_with_checks(*specs: MethodSpec) -> pytest.MarkDecorator:
    """Gives a test the arguments `spec` and `check`, once for each check and method."""
    cases = [pytest.param(spec, check, id=f"{spec.name}-{check.__name__}") for spec in specs for check in CHECKS]
    return pytest.mark.parametrize(("spec", "check"), cases)


def _made(spec: MethodSpec) -> Method:
    return spec.load_class()()


def _grouping(spec: MethodSpec, blocks: Sequence[Block]) -> Grouping:
    people = defaultdict(set)
    for key, placement in cluster_blocks(blocks, _made(spec)).items():
        people[placement.person].add(key)
    return set(map(frozenset, people.values()))


def _blurred(block: Block) -> Block:
    """Every other work has nothing but its title, so that the answer is open to chance."""
    for row, (work, _) in list(enumerate(block))[::2]:
        block[row] = Mention(Work(key=work.key, title=work.title, authors=(WorkAuthor(work.authors[0].name),)), 0)
    return block
