import pytest

from disambig.names import family_rarity, parse_name, rarity, write_name_counts


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        ("J. Smith", "J. A. Smith"),
        ("J. Smith", "John Smith"),
        ("John Smith", "John A. Smith"),
        ("John Smith", "Casimir Vantongeren"),
        ("Wei Wang", "John Smith"),
        ("Wei Wang", "Ruolan Xiong"),
        ("Wei Zhang", "张伟"),
        ("김민정", "탁서윤"),
        ("王伟", "欧阳若兰"),
    ],
)
def test_common_names_are_less_rare(common, rare):
    assert 1 < rarity(parse_name(common)) < rarity(parse_name(rare)) < 15


def test_rarity_does_not_depend_on_the_romanisation():
    assert len({rarity(parse_name(text)) for text in ("이영희", "Young-Hee Lee", "Yeonghui Yi")}) == 1


def test_surnames_rank_by_how_many_bear_them():
    found = [family_rarity(parse_name(f"A. {surname}")) for surname in ("Wang", "Smith", "Fischer", "Vantongeren")]
    assert found == sorted(set(found))


def test_the_table_holds_only_shared_parts_whatever_the_order(tmp_path):
    texts = ["Anna Berg", "BERG, Anna", "Otto Berg", "Anna Roth", "et al."]
    table = write_name_counts(texts, tmp_path).read_text("utf-8")
    assert write_name_counts(reversed(texts), tmp_path).read_text("utf-8") == table
    assert "family\t2\tberg\n" in table
    assert "roth" not in table
