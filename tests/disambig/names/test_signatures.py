import pytest

from disambig.names import Agreement, compare, parse_name
from disambig.names.signatures import borne_signatures, sought_signatures


def is_looked_at(wanted, stored):
    sought = sought_signatures(wanted)
    return sought is None or not sought.isdisjoint(borne_signatures(stored))


def missed_by_signatures(names):
    agreeing = [(a, b) for a in names for b in names if a.given and compare(a, b) > Agreement.DOUBTFUL]
    return [(a.text, b.text) for a, b in agreeing if not is_looked_at(a, b)]


def test_no_agreeing_name_is_passed_over(all_names):
    assert missed_by_signatures(list(set(all_names))) == []


@pytest.mark.parametrize(
    ("wanted", "stored"),
    [("Jeong-Ho Lee", "Jeong-Min Lee"), ("이정호", "Jin-Ho Lee"), ("John Smith", "James Smith"), ("Wei Li", "Wen Li")],
)
def test_other_given_names_are_passed_over(wanted, stored):
    assert not is_looked_at(parse_name(wanted), parse_name(stored))
