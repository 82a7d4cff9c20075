import pytest

from disambig.errors import DisambigError
from disambig.method import MethodSpec
from selector import best_method


def test_highest_rank_that_can_run_is_chosen():
    specs = [
        MethodSpec("plain", "", "m:C", rank=1),
        MethodSpec("good", "", "m:C", rank=5),
        MethodSpec("absent", "", "m:C", requires=("no_such_library",), rank=9),
    ]
    assert best_method(specs).name == "good"
    with pytest.raises(DisambigError):
        best_method(specs[2:])
