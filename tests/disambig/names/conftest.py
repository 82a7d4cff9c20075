from pathlib import Path

from disambig.names import Agreement, parse_name


def pytest_generate_tests(metafunc):
    """Hands tests the rows of pairs.tsv: one at a time as `pair`, or all their names as `all_names`."""
    rows = [line.split("\t") for line in Path(__file__).with_name("pairs.tsv").read_text("utf-8").splitlines()]
    pairs = [(Agreement[grade], parse_name(a), parse_name(b)) for grade, a, b in rows]
    if "pair" in metafunc.fixturenames:
        metafunc.parametrize("pair", pairs, ids=[f"{a} / {b}" for _, a, b in rows])
    if "all_names" in metafunc.fixturenames:
        metafunc.parametrize("all_names", [[name for _, *names in pairs for name in names]], ids=["all"])
