import pytest

from harvester.errors import InputError
from harvester.normalize.affiliations import AffiliationMatcher, tables_fingerprint
from harvester.normalize.affiliations.organization import ROR_URL
from harvester.normalize.affiliations.tables import built_in_files, read_tables

ROWS = read_tables(built_in_files()).organizations


def write_table(data_dir, text, encoding="utf-8"):
    folder = data_dir / "affiliation_tables"
    folder.mkdir(exist_ok=True)
    (folder / "ours.tsv").write_bytes(text.encode(encoding))


def ids(data_dir, text):
    return [institution.id for institution in AffiliationMatcher.open(data_dir).parse(text).institutions]


def test_a_table_counts_once_it_is_there_and_for_its_own_folder_alone(tmp_path):
    assert ids(tmp_path, "Velmor Institute") == []
    write_table(tmp_path, "id\tname\nlocal:velmor\tVelmor Institute\n")
    assert ids(tmp_path, "Velmor Institute") == ["local:velmor"]
    assert ids(tmp_path / "another", "Velmor Institute") == []


def test_built_in_ids_are_unique_and_parents_exist():
    known = {row.id for row in ROWS}
    assert len(known) == len(ROWS)
    assert {parent for row in ROWS for parent in row.parents} <= known


def test_built_in_ror_ids_have_right_check_digits():
    def is_valid(suffix):
        number = 0
        for character in suffix[:-2]:
            number = number * 32 + "0123456789abcdefghjkmnpqrstvwxyz".index(character)
        return 98 - number * 100 % 97 == int(suffix[-2:])

    assert [row.id for row in ROWS if row.id.startswith(ROR_URL) and not is_valid(row.id[len(ROR_URL) :])] == []


def test_every_built_in_name_finds_its_row(built_in):
    def found(row, name):
        text = ", ".join((name, *row.cities[:1]))
        return [institution.id for institution in built_in.parse(text).institutions]

    assert [name for row in ROWS for name in (row.name, *row.aliases) if found(row, name)[:1] != [row.id]] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp949"])
def test_table_saved_by_excel_opens(tmp_path, encoding):
    write_table(
        tmp_path, 'Name\tAliases\t\r\n"Gaon University, Seoul"\t가온대학교|가온과학기술대학교\t\r\n\t\t\r\n', encoding
    )
    assert ids(tmp_path, "가온대 화학과") == ["gaon-university-seoul"]


def test_own_row_wins(tmp_path):
    write_table(tmp_path, "id\tname\taliases\nours\tOur School\t충북대학교\n")
    assert ids(tmp_path, "충북대") == ["ours"]


def test_own_row_adds_an_alias_to_a_known_id(tmp_path):
    write_table(tmp_path, "id\tname\taliases\n04h9pn542\tSeoul National University\t관악대학교\n")
    assert ids(tmp_path, "관악대") == ids(tmp_path, "서울대") == [ROR_URL + "04h9pn542"]


def test_own_namesakes_are_chosen_by_city(tmp_path):
    write_table(tmp_path, "id\tname\tcity\nnorth\tGaon College\tSokcho\nsouth\tGaon College\tYeosu\n")
    assert [ids(tmp_path, f"Gaon College, {city}") for city in ("Sokcho", "Yeosu")] == [["north"], ["south"]]


def test_own_abbreviation(tmp_path):
    write_table(tmp_path, "word\tkind\tabbreviations\nglaciology\tsubject\tglac\n")
    assert AffiliationMatcher.open(tmp_path).parse("Velmor Inst. of Glac.").cleaned == "velmor institute of glaciology"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n", "line 1: the header needs"),
        ("name\talias\n", "line 1: unknown column `alias`"),
        ("# Ours\nid\tname\nx\t\n", "line 3: `name` is empty"),
        ("name\tcountry\nGaon\tKorea\n", "line 2: `country` is `Korea`"),
        ("name\nGaon\tKR\n", "line 2: 2 cells"),
        ("id\tname\nhttps://ror.org/12\tGaon\n", "line 2: .* is not a ROR id"),
        ("word\tkind\ngaon\tnoun\n", "line 2: `kind` is `noun`"),
    ],
)
def test_bad_row_is_named(tmp_path, text, message):
    write_table(tmp_path, text)
    with pytest.raises(InputError, match=f"ours.tsv, {message}"):
        AffiliationMatcher.open(tmp_path)


def test_fingerprint_follows_the_content_of_own_tables(tmp_path):
    seen = [tables_fingerprint(tmp_path)]
    for name in ("Gaon", "Nuri", "Gaon"):
        write_table(tmp_path, f"name\n{name} College\n")
        seen.append(tables_fingerprint(tmp_path))
    assert len(set(seen)) == 3
    assert seen[1] == seen[3]
