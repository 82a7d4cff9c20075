import gzip
import json

import msgspec
import pytest

from harvester.sources import Author, BadRow, Record

GOOD = '{"id": "a", "title": "충북대학교", "authors": [{"name": "Ok, Seoyun"}]}'


def test_a_record_survives_a_round_trip(read):
    author = Author("장준혁", ["Junhyeok Jang"], ["충북대학교"], orcid="x", ids={"kci": "CRT1"}, extra={"n": 1})
    record = Record(source="kci", id="a", kind="patent", title="A\u2028B", year=2021, authors=[author], extra={"k": []})
    assert read(msgspec.json.encode(record)) == [record]


def test_what_is_clear_is_accepted(read):
    authors = ["Ok", None, {"name": None}, {"name": "", "affiliations": "KAIST", "rank": 2}, {"name": 7}]
    row = {"id": 7, "kind": "Report", "title": None, "year": "2021", "doi": None, "keywords": "graph", "pages": 9}
    assert read(row | {"authors": authors, "identifiers": {"pmid": 12}}) == [
        Record(
            source="jsonl",
            id="7",
            kind="report",
            title="",
            year=2021,
            keywords=["graph"],
            identifiers={"pmid": "12"},
            authors=[Author("Ok"), Author(""), Author(""), Author("", [], ["KAIST"], extra={"rank": 2}), Author("7")],
            extra={"pages": 9},
        )
    ]


@pytest.mark.parametrize(("given", "year"), [("2021.0", 2021), ('"2021-05-01"', 2021), ('""', None), ("NaN", None)])
def test_years(read, given, year):
    assert read(f'{{"id": "a", "title": "", "authors": [], "year": {given}}}')[0].year == year


def test_unknown_fields_of_an_exact_row_are_kept(read):
    (record,) = read({"id": "a", "title": "", "authors": [{"name": "Ok", "rank": 2}]})
    assert record.authors[0].extra == {"rank": 2}


def test_a_missing_id_comes_from_the_content(read):
    rows = '{"title": "A", "authors": []}\n{"authors":[],"title":"A","id":null}\n{"title": "B", "authors": []}'
    first, same, other = (record.id for record in read(rows))
    assert first == same != other


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b'{"id": "b", "tit', "not valid JSON"),
        (b"[" * 5000, "nested deeper"),
        (b"[1]", "not a JSON object"),
        (b'{"id": "b", "title": ""}', "lacks 'authors'"),
        (b'{"id": "b", "title": "", "authors": [], "year": "soon"}', "year"),
        (b'{"id": "b", "title": "", "authors": [], "year": 20210501}', "not a year"),
        (b'{"id": "b", "title": "", "authors": [], "kind": "poem"}', "poem"),
        (b'{"id": "b", "title": "\xff", "authors": []}', "not valid utf-8"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_first_line_costs_only_itself(read, line, cause):
    bad_row, record = read(line + b"\n\n" + GOOD.encode())
    assert bad_row.where == "line 1"
    assert cause in bad_row.cause
    assert record.title == "충북대학교"


def test_nuls_and_lone_surrogates_are_made_storable(read):
    (record,) = read(r'{"title": "a\u0000b\ud800", "authors": ["\udc00"], "x\u0000": ["\ud800"]}')
    assert (record.title, record.authors[0].name, record.extra) == ("ab\ufffd", "\ufffd", {"x": ["\ufffd"]})


def test_rows_before_a_cut_in_gzip_are_kept(read):
    packed = gzip.compress("\n".join(json.dumps({"id": n, "title": "", "authors": []}) for n in range(2000)).encode())
    *records, bad_row = read(packed[: len(packed) // 2])
    assert len(records) > 800
    assert bad_row == BadRow(
        f"line {len(records) + 1}", "the gzip data is cut short; the rest of the file was not read"
    )
