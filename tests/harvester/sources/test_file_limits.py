"""Files past the limits, through the real command. All of them are made up."""

import gzip
import io
import json
import re
import struct
import zipfile

import pytest

from harvester.sources import limits
from harvester.sources.limits import MB
from tests.harvester.sources.capped import capped, converted
from tests.plugins.formats.test_forms import as_xlsx
from tests.properties.samples import FILES

LONG = limits.MAX_RECORD_CHARACTERS + 1
TOO_LONG = "longer than the limit of 16,000,000 characters"
MANY_LINES = ("x" * 999 + "\n") * (LONG // 990)


def jsonl(title, authors="[]"):
    return f'{{"title": "{title}", "authors": {authors}}}'


def dblp(title, rest=""):
    return f'<article key="k"><title>{title}</title>{rest}</article>'


# The whole file, one entry, and entries past a limit with the cause that each is given.
FORMATS = {
    "jsonl": ("{}", lambda title: jsonl(title) + "\n", lambda: [
        (jsonl("x" * LONG), TOO_LONG),
        (jsonl("x" * 100_001), "100,000 characters in a title"),
        (jsonl("", json.dumps(["x" * 10_001])), "10,000 characters in a name"),
        (jsonl("", json.dumps([{"name": "Ok", "role": "x" * 1_000_001}])), "1,000,000 characters in a field"),
        (jsonl("", json.dumps([{"name": "Ok"}] * 50_001)), "50,000 authors"),
        (jsonl("", "[" + "{}," * 200_000 + "{}]"), "200,000 items in a list"),
        (jsonl("", "[" + "{}," * 5_000_000 + "{}]"), "4,000,000 values"),
        (jsonl("", "[" * 101 + "]" * 101), "100 levels"),
        (jsonl("", "[" * 1_000_000), "100 levels"),
    ]),
    "array on one line": ("[{}]", lambda title: jsonl(title) + ",", lambda: [
        (jsonl(('\\"}' + "x" * 997) * (LONG // 900)), TOO_LONG),
        (jsonl("", "[" * 5000 + "]" * 5000), "100 levels"),
    ]),
    "ris": ("{}", "TY  - JOUR\nTI  - {}\nER  -\n".format, lambda: [
        (f"TY  - JOUR\nTI  - {MANY_LINES}ER  -", TOO_LONG),
        ("TY  - JOUR\nTI  - " + "\u0301\u0316" * 500_000 + "x" * 100_000 + "\nER  -", "characters in a title"),
    ]),
    "nbib": ("{}", "PMID- 1\nTI  - {}\n".format, lambda: [(f"PMID- 2\nTI  - {'x' * LONG}", TOO_LONG)]),
    "wos": ("{}", "PT J\nTI {}\nER\n".format, lambda: [
        ("PT J\nTI Lines" + "\n" * 500_000 + "ER", "500,000 lines"),
        (f"PT J\nAU {'A;' * 5_000_000}\nER", "200,000 items in a list"),
    ]),
    "bibtex": ("{}", "@article{{k, title={{{}}}}}\n".format, lambda: [
        (f"@article{{k, title={{{MANY_LINES}}}}}", TOO_LONG),
        ("@article{k, title=" + "{" * 100_000, "a brace"),
        ("@article{k, title={" + "\\emph{a" * 100_001 + "}" * 100_001 + "}}", "characters in a title"),
        ("@string{a={laugh}}\n" + "@string{a=a#a#a#a#a#a#a#a#a#a}\n" * 7, "abbreviations expand past the limit"),
    ]),
    "csv": ("title,authors,affiliation\n{}", "{},Ok,\n".format, lambda: [
        (f"{'x' * LONG},Ok,", TOO_LONG),
        (f'"{MANY_LINES}",Ok,', TOO_LONG),
        (f"Shared,{'Ok;' * 20_000},{'x' * 500_000}", TOO_LONG),
    ]),
    "xml": ("<dblp>{}</dblp>", dblp, lambda: [
        (dblp("x" * (LONG + MB)), TOO_LONG),
        (dblp("<i>" * 100_000 + "</i>" * 100_000), "256 levels"),
        (dblp("Many", "<author/>" * 200_001), "200,000 items in a list"),
    ]),
}  # fmt: skip


@pytest.mark.parametrize("name", FORMATS)
def test_a_record_past_a_limit_costs_only_itself(tmp_path, name):
    whole, entry, oversized = FORMATS[name]
    texts, causes = zip(*oversized(), strict=True)
    end = "," if name == "array on one line" else "\n"
    done = converted(
        tmp_path / "file", whole.format(entry("Kept") + "".join(text + end + entry("Kept") for text in texts))
    )
    assert (done.status, done.titles) == (3, ["Kept"] * (len(texts) + 1)), done.messages
    assert [cause for cause, message in zip(causes, done.messages[:-1], strict=True) if cause not in message] == []


def with_sheet(data, shared="", method=zipfile.ZIP_DEFLATED):
    plain, packed = zipfile.ZipFile(io.BytesIO(as_xlsx([["title", "authors"], ["Kept", "Ok"]]))), io.BytesIO()
    with zipfile.ZipFile(packed, "w", method, compresslevel=1) as book:
        for name in plain.namelist():
            part = plain.read(name).decode().replace("</sheetData>", data + "</sheetData>")
            book.writestr(name, part.replace("<sheetData>", '<dimension ref="A1:XFD1048576"/><sheetData>'))
        book.writestr("xl/sharedStrings.xml", f'<sst uniqueCount="4000000000"><si><t>{shared}</t></si></sst>')
    return packed.getvalue()


def with_circular_sectors():
    """An .xls whose workbook is a short stream, with a first sector that names itself as the next."""
    book = bytearray(FILES["kci_export.xls"] + bytes(512))
    added = len(book) // 512 - 2
    table, directory = (512 + 512 * struct.unpack_from("<i", book, place)[0] for place in (76, 48))
    struct.pack_into("<ii", book, 60, added, 1)
    struct.pack_into("<i", book, table + 4 * added, -2)
    struct.pack_into("<ii", book, directory + 116, 0, 4096)
    struct.pack_into("<ii", book, directory + 128 + 116, 0, 100)
    return bytes(book)


def gzip_of_gigabytes(start, unit):
    return gzip.compress(start) + gzip.compress(unit * MB) * 4000


LAUGHS = '<!ENTITY e0 "laugh">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
OAI = "<OAI-PMH><ListRecords>{}</ListRecords></OAI-PMH>"
REFUSED = {
    "saved reply": (lambda: OAI.format(" " * 64 * MB), "larger than the limit of 64 MB"),
    "entities": (lambda: f"<!DOCTYPE OAI-PMH [{LAUGHS}]>" + OAI.format('<a b="&e10;">&e10;</a>'), "XML entities"),
    "deep page": (lambda: "<html><meta>" + "<div>" * 1_000_000, "500,000 tags"),
    "gzip": (lambda: gzip_of_gigabytes(b'{"title": "', b"x"), "expands more than the limit of 200 times"),
    "only bad rows": (lambda: '{"title": 1}\n' * 110_000, "100,000 bad rows in a row"),
    "far cell": (lambda: with_sheet('<row><c r="XFD1048576"><v>1</v></c></row>'), "10,000,000 cells"),
    "shared text": (lambda: with_sheet('<row><c t="s"><v>0</v></c></row>' * 9000, "x" * MB), "limit of 256 MB"),
    "xls": (with_circular_sectors, "sectors run in a circle"),
    "zip member": (lambda: with_sheet(" " * 70 * MB), "expands more than the limit"),
}


def test_a_file_past_a_limit_is_one_line(tmp_path, monkeypatch):
    monkeypatch.setenv("HARVESTER_DB", str(tmp_path / "store.db"))
    for name, (content, _) in REFUSED.items():
        made = content()
        (tmp_path / name).write_bytes(made if isinstance(made, bytes) else made.encode())
    done = capped("import", *REFUSED, cwd=tmp_path)
    told = {name: [line for line in done.stderr.splitlines() if re.search(f"{name}[:,]", line)] for name in REFUSED}
    assert done.returncode == 1
    assert {name: lines for name, lines in told.items() if len(lines) != 1 or REFUSED[name][1] not in lines[0]} == {}


def test_what_came_before_absurd_expansion_is_kept(tmp_path):
    done = converted(tmp_path / "file", gzip_of_gigabytes(jsonl("Kept").encode() + b"\n", b" "))
    assert (done.status, done.titles) == (3, ["Kept"])
    assert "200 times; the rest of the file was not read" in done.messages[0]


def test_what_a_workbook_only_announces_takes_no_memory(tmp_path):
    assert converted(tmp_path / "file", with_sheet('<row><c r="XFD1048576" s="1"/></row>')).titles == ["Kept"]


def test_an_external_entity_is_not_read(tmp_path):
    (tmp_path / "note").write_text("private")
    prolog = f'<!DOCTYPE dblp [<!ENTITY note SYSTEM "{(tmp_path / "note").as_uri()}">{LAUGHS}]>'
    done = converted(tmp_path / "file", f"{prolog}<dblp>{dblp('&note;')}{dblp('&e10;')}{dblp('Kept')}</dblp>")
    assert (done.status, done.titles) == (3, ["Kept"]) and "private" not in str(done.messages)


def test_an_endless_pipe():
    done = capped("convert", "/dev/zero")
    assert done.returncode == 1 and "larger than the limit of 512 MB" in done.stderr
