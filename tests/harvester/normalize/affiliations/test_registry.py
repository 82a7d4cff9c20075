import gzip
import io
import json
import zipfile

import pytest

from harvester.errors import InputError, StoreError
from harvester.normalize.affiliations import AffiliationMatcher, import_registry, ror_dump, tables_fingerprint


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def lines(records):
    return "".join(json.dumps(record) + "\n" for record in records).encode()


def numbers(matcher, text):
    return [int(institution.id[-2:]) for institution in matcher.parse(text).institutions]


FORMS = {
    "array": lambda records: json.dumps(records, indent=2).encode(),
    "array with BOM": lambda records: json.dumps(records).encode("utf-8-sig"),
    "lines": lines,
    "gzipped lines": lambda records: gzip.compress(lines(records)),
    "zip": lambda records: zipped({"v2.csv": "id\n", "v2.json": json.dumps(records)}),
    "zip of two schemas": lambda records: zipped({"v1.json": "[{}]", "v1_schema_v2.json": json.dumps(records)}),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_is_told_by_content(tmp_path, ror_record, monkeypatch, form):
    monkeypatch.setattr(ror_dump, "CHUNK", 1000)
    records = [ror_record(number, f"Tamsin {number} University") for number in range(1, 31)]
    (tmp_path / "dump").write_bytes(FORMS[form](records))
    assert import_registry(tmp_path / "dump", tmp_path / "data") == 30
    assert numbers(AffiliationMatcher.open(tmp_path / "data"), "Tamsin 30 University") == [30]


def test_single_record(tmp_path, ror_record):
    (tmp_path / "one").write_text(json.dumps(ror_record(1, "Tamsin University"), indent=1))
    assert import_registry(tmp_path / "one", tmp_path) == 1


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda good: b"", "no organisations"),
        (lambda good: b"[]", "no organisations"),
        (lambda good: b"id,name\n1,x\n", "not ROR's JSON"),
        (lambda good: b"\xff\xfe\x00", "not UTF-8"),
        (lambda good: good[:-1], "cut short"),
        (lambda good: gzip.compress(good)[:-20], "damaged or cut short"),
        (lambda good: zipped({"a.json": good})[:-20], "damaged or cut short"),
        (lambda good: zipped({"a.csv": "id\n"}), "no JSON file"),
        (lambda good: b'[{"id": "x", "name": "Old"}]', "schema v2"),
        (lambda good: b"[1]", "record 1 is not a ROR record"),
    ],
)
def test_bad_dump_leaves_the_old_index(tmp_path, dump, damage, message):
    data_dir = tmp_path / "data"
    import_registry(dump, data_dir)
    dump.write_bytes(damage(dump.read_bytes()))
    with pytest.raises(InputError, match=message):
        import_registry(dump, data_dir)
    assert numbers(AffiliationMatcher.open(data_dir), "Lorne University") == [2]
    assert [path.name for path in data_dir.iterdir()] == ["ror.index"]


def test_missing_dump_and_unwritable_folder(tmp_path, dump):
    with pytest.raises(InputError, match="absent"):
        import_registry(tmp_path / "absent", tmp_path)
    with pytest.raises(StoreError, match="cannot write"):
        import_registry(dump, dump / "data")


def test_damaged_index_says_what_to_do(tmp_path, dump):
    import_registry(dump, tmp_path)
    index = tmp_path / "ror.index"
    index.write_bytes(index.read_bytes()[:-50])
    with pytest.raises(InputError, match="import the registry again"):
        AffiliationMatcher.open(tmp_path)


def test_fingerprint_follows_the_content_of_the_registry(tmp_path, dump):
    seen = [tables_fingerprint(tmp_path)]
    for name in ("Lorne", "Ardley"):
        dump.write_text(dump.read_text().replace("Lorne", name))
        for _ in range(2):
            import_registry(dump, tmp_path)
            seen.append(tables_fingerprint(tmp_path))
    assert seen[0] != seen[1] == seen[2] != seen[3] == seen[4]


def test_index_is_rebuilt_for_new_words_under_the_same_fingerprint(tmp_path, dump):
    import_registry(dump, tmp_path)
    (tmp_path / "affiliation_tables").mkdir()
    (tmp_path / "affiliation_tables" / "words.tsv").write_text("word\tkind\tequivalents\nlorn\tproper\tlorne\n")
    before = tables_fingerprint(tmp_path)
    assert numbers(AffiliationMatcher.open(tmp_path), "Lorn University") == [2]
    assert tables_fingerprint(tmp_path) == before


@pytest.fixture(scope="module")
def matcher(tmp_path_factory, ror_record):
    folder = tmp_path_factory.mktemp("registry")
    records = [
        ror_record(1, "Tamsin University", "AU", "Tamsin", acronym="TMSU", domains=["tamsin-au.example"]),
        ror_record(2, "Tamsin University", "CA", "Port Ellery", domains=["tamsin-ca.example"]),
        ror_record(3, "Old Lorne University", status="withdrawn", related=[("successor", 5)]),
        ror_record(4, "Ardley University", status="inactive", related=[("successor", 5)]),
        ror_record(5, "Lorne University", aliases=["로른대학교"]),
        ror_record(6, "Kestrel Hospital, Lorne University", related=[("parent", 5)], types=["healthcare"]),
        ror_record(7, "Norvane Pumps (Norway)", "NO", "Halden", types=["company"]),
        ror_record(8, "Westerholmen University of Marine Technology", "SE", "Skarholt"),
        ror_record(9, "SNU (Seoul)", "KR", id="https://ror.org/04h9pn542", aliases=["Gwanak University"]),
    ]
    (folder / "dump").write_bytes(lines(records))
    import_registry(folder / "dump", folder)
    return AffiliationMatcher.open(folder)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Tamsin University, Canada", [2]),
        ("Tamsin University, Port Ellery", [2]),
        ("Tamsin University, Tamsin, Australia", [1]),
        ("Tamsin University. kim@physics.tamsin-ca.example", [2]),
        ("TMSU, Tamsin, Australia", [1]),
        ("TMSU, Norway", []),
        ("Old Lorne University", [5]),
        ("로른대학교산학협력단", [5]),
        ("Kestrel Hospital, Lorne University", [6, 5]),
        ("Norvane Pumps Ltd., Halden, Norway", [7]),
        ("Westerholman University of Marine Technology, Skarholt, Sweden", [8]),
        ("Lorna University", []),
    ],
)
def test_matching_with_a_registry(matcher, text, expected):
    assert numbers(matcher, text) == expected


def test_inactive_organisation_keeps_its_id_and_names_its_successor(matcher):
    (ardley,) = matcher.parse("Ardley University, New Zealand").institutions
    assert (ardley.id[-2:], [other[-2:] for other in ardley.related]) == ("04", ["05"])


def test_cleaned_company_has_no_country(matcher):
    assert matcher.parse("Norvane Pumps Ltd., Halden, Norway").cleaned == "norvane pumps"


def test_built_in_row_and_registry_record_are_one(matcher, built_in):
    assert matcher.parse("Gwanak University").institutions == built_in.parse("서울대").institutions
