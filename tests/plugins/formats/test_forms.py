"""A file as people really save it gives the same records as a clean one."""

import csv
import gzip
import io
import unicodedata
import zipfile
from xml.sax.saxutils import escape

import pytest

from harvester.sources import Record

TABLES = ["made_up_scopus.csv", "made_up_wos.tsv", "made_up_table.csv", "made_up_kci.csv"]
TEXTS = [
    "made_up.bib",
    "made_up_wos.bib",
    "made_up.ris",
    "made_up.json",
    "made_up_wos.txt",
    "made_up.nbib",
    "made_up.jsonl",
]
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def as_csv(rows, **options):
    stream = io.StringIO()
    csv.writer(stream, **options).writerows(rows)
    return stream.getvalue()


def as_xlsx(*sheets):
    def cell(text):
        return f"<c><v>{text}</v></c>" if text.isdecimal() else f'<c t="inlineStr"><is><t>{escape(text)}</t></is></c>'

    def relation(name, kind, target):
        return f'<Relationship Id="{name}" Target="{target}" Type="{RELATIONS}/{kind}"/>'

    names = [f"s{number}" for number in range(len(sheets))]
    listed = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in names)
    related = "".join(relation(name, "worksheet", f"worksheets/{name}.xml") for name in names)
    root = relation("r", "officeDocument", "xl/workbook.xml")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as book:
        book.writestr("_rels/.rels", f"<Relationships>{root}</Relationships>")
        book.writestr("xl/workbook.xml", f'<workbook xmlns:r="r"><sheets>{listed}</sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{related}</Relationships>")
        for name, rows in zip(names, sheets, strict=True):
            data = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
            book.writestr(f"xl/worksheets/{name}.xml", f"<worksheet><sheetData>{data}</sheetData></worksheet>")
    return stream.getvalue()


TEXT_FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "two boms": lambda text: ("\ufeff" + text).encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "crlf converted twice": lambda text: text.replace("\n", "\r\r\n"),
    "no last line end": str.rstrip,
    "blank lines around": lambda text: f"\n\n{text}\n\n",
    "trailing blanks": lambda text: text.replace("\n", "  \n"),
    "ctrl-z": lambda text: text + "\x1a",
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}
RESPELLINGS = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "no-break spaces": lambda text: text.replace(", U", ",\xa0U").replace(" and ", "\xa0and\xa0"),
}
TABLE_FORMS = {
    "commas": as_csv,
    "semicolons": lambda rows: as_csv(rows, delimiter=";"),
    "tabs": lambda rows: as_csv(rows, delimiter="\t").encode("utf-16"),
    "sep line": lambda rows: "sep=|\r\n" + as_csv(rows, delimiter="|"),
    "all quoted": lambda rows: as_csv(rows, quoting=csv.QUOTE_ALL),
    "upper-case header": lambda rows: as_csv([[f" {title.upper()} " for title in rows[0]], *rows[1:]]),
    "title row": lambda rows: as_csv([["[2024] My list", "", ""], [], *rows]),
    "empty rows": lambda rows: as_csv([rows[0], [""] * len(rows[0]), [], *rows[1:], [""] * len(rows[0])]),
    "empty columns": lambda rows: as_csv([["", *row, ""] for row in rows]),
    "reversed columns": lambda rows: as_csv([row[::-1] for row in rows]),
    "repeated header": lambda rows: as_csv([rows[0], *rows]),
    "row of sums": lambda rows: as_csv([*rows, ["Total", "", "2"]]),
    "data frame": lambda rows: as_csv([[f"{cell}.0" if cell.isdecimal() else cell for cell in row] for row in rows]),
    "xlsx": as_xlsx,
    "xlsx with a cover": lambda rows: as_xlsx([["About"]], [["My list"], *rows]),
}


def assert_same(read, saved, clean):
    records = read(clean)
    assert records
    assert all(isinstance(record, Record) for record in records)
    assert read(saved) == records


# The record format keeps its text exactly as given.
@pytest.mark.parametrize("form", RESPELLINGS)
@pytest.mark.parametrize("name", TEXTS[:-1] + TABLES)
def test_text_that_looks_the_same(read, sample, name, form):
    assert_same(read, RESPELLINGS[form](sample(name)), sample(name))


@pytest.mark.parametrize("form", TEXT_FORMS)
@pytest.mark.parametrize("name", TEXTS + TABLES)
def test_any_file(read, sample, name, form):
    assert_same(read, TEXT_FORMS[form](sample(name)), sample(name))


@pytest.mark.parametrize(
    ("encoding", "word"), [("cp1252", "Brändli"), ("cp1252", "Peña"), ("cp949", "옥서윤"), ("cp949", "O’Ka")]
)
@pytest.mark.parametrize("name", TEXTS + TABLES[:-1])
def test_a_code_page_is_told_from_a_single_name(read, sample, name, encoding, word):
    text = sample(name).replace("Brändli", word)
    assert_same(read, text.encode(encoding), text)


@pytest.mark.parametrize("form", TABLE_FORMS)
@pytest.mark.parametrize("name", TABLES)
def test_any_table(read, sample, name, form):
    lines = sample(name).splitlines()
    rows = [line.split("\t") for line in lines] if name.endswith(".tsv") else list(csv.reader(lines))
    assert_same(read, TABLE_FORMS[form](rows), sample(name))


@pytest.mark.parametrize("name", TEXTS + TABLES)
def test_files_joined_end_to_end(read, sample, name):
    assert read(sample(name).encode("utf-8-sig") * 2) == read(sample(name)) * 2


@pytest.mark.parametrize("name", TEXTS + TABLES[:-1])
def test_invalid_bytes_cost_only_their_entry(read, sample, name):
    bad_row, *others = read(sample(name).encode("utf-8-sig").replace("ä".encode(), b"\xff") + sample(name).encode())
    assert bad_row.cause == "holds bytes that are not valid utf-8-sig"
    assert others[-1] == read(sample(name))[-1]


def test_a_second_sheet_of_records_is_not_left_out_silently(read, caplog):
    (record,) = read(as_xlsx([["title", "authors"], ["A", "Ok"]], [["제목", "저자"], ["B", "Pyo"]]))
    assert record.title == "A"
    assert "only the sheet 's0' is read; save 's1' on its own" in caplog.text
