import zipfile

import pytest

from harvester.errors import InputError
from harvester.sources.tables import read_table


def table(tmp_path, text, required, encoding="utf-8"):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return list(read_table(path, required))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
@pytest.mark.parametrize("separator", ",;\t")
def test_a_table_as_people_save_it(tmp_path, separator, encoding):
    text = 'My list||\r\n\r\n Record |POSITION|Note\r\na1| 0 |"충북대학교,\r\n청주; 한국"\r\n||\r\n \r\na2|1\r\n'
    assert table(tmp_path, text.replace("|", separator), ["record", "position"], encoding) == [
        (4, {"record": "a1", "position": "0", "note": "충북대학교,\n청주; 한국"}),
        (8, {"record": "a2", "position": "1", "note": ""}),
    ]


def test_one_column_keeps_separators_and_quoted_empty_rows(tmp_path):
    rows = table(tmp_path, 'Affiliation\n"A, B; C"\n""\n\nD, E; F\n', ["affiliation"])
    assert [(line, row["affiliation"]) for line, row in rows] == [(2, "A, B; C"), (3, ""), (5, "D, E; F")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("record;place\na;1\n", "line 1: no column 'position'; the header has 'record', 'place'"),
        ("record,position,record\n", "more than one column is named 'record'"),
        ("record,position\na,1,2\n", "line 2: has 3 values for 2 columns"),
        ('record,position\na,1\n"b,2\nc,3\n', "line 3: a quote is misplaced or never closed"),
        ("", "is empty"),
        ("\0\1\2\3", "is a binary file"),
        ("PK\3\4 damaged", "cannot be read as an Excel file"),
    ],
)
def test_a_bad_table_names_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        table(tmp_path, text, ["record", "position"])


def test_an_xlsx_sheet_is_a_table(tmp_path):
    with zipfile.ZipFile(tmp_path / "book", "w") as book:
        book.writestr(
            "_rels/.rels",
            '<Relationships><Relationship Id="r0" Target="xl/workbook.xml" Type="http://schemas.openxmlformats.org/'
            'officeDocument/2006/relationships/officeDocument"/></Relationships>',
        )
        book.writestr(
            "xl/workbook.xml", '<workbook xmlns:r="r"><sheets><sheet name="s" r:id="r1"/></sheets></workbook>'
        )
        book.writestr(
            "xl/_rels/workbook.xml.rels",
            '<Relationships><Relationship Id="r1" Target="worksheets/s.xml" Type="http://schemas.openxmlformats.org/'
            'officeDocument/2006/relationships/worksheet"/></Relationships>',
        )
        book.writestr(
            "xl/worksheets/s.xml",
            '<worksheet><sheetData><row r="2"><c r="A2" t="inlineStr"><is><t>Year</t></is></c></row>'
            '<row r="3"><c r="A3"><v>2021</v></c></row></sheetData></worksheet>',
        )
    assert list(read_table(tmp_path / "book", ["year"])) == [(3, {"year": "2021"})]
