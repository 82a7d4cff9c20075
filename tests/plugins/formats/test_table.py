import io

import pytest

from harvester.errors import InputError
from harvester.sources import Author
from harvester.spreadsheet import write_csv
from harvester_plugins.formats.name_lists import split_names


def test_an_english_list(read, sample):
    paper, patent = read(sample("made_up_table.csv"))
    assert paper.authors == [
        Author("Brändli, Urs", affiliations=["Example University"]),
        Author("Ok, Seoyun", affiliations=["Sample Institute"]),
    ]
    assert (paper.source, paper.year, paper.doi, paper.extra["shelf"]) == ("table", 2021, "10.5555/a1", "B2")
    assert (patent.kind, [author.affiliations for author in patent.authors]) == ("patent", [["Example Corp."]] * 2)


def test_a_korean_list(read):
    text = '번호,논문 제목 (국문),저자,소속 기관,발행년도\n1,색인,"옥서윤, 표도현","예시대, 견본대학교",2021년\n'
    first, second = read((text + '2,그래프,"옥서윤(예시대학교, 전산학과) 외 2인",,2020\n').encode("cp949"))
    assert first.authors == [Author("옥서윤", affiliations=["예시대"]), Author("표도현", affiliations=["견본대학교"])]
    assert (first.title, first.year) == ("색인", 2021)
    assert (second.authors, second.authors_truncated) == ([Author("옥서윤", [], ["예시대학교, 전산학과"])], True)


def test_the_full_list_outranks_the_lead_author(read):
    (record,) = read("제목,주저자,저자\n색인,옥서윤,옥서윤;표도현")
    assert record.authors == [Author("옥서윤"), Author("표도현")]


def test_the_columns_of_a_patent_list_give_its_kind(read):
    (record,) = read(
        "발명의 명칭,발명자,출원인,출원번호,출원일\n색인 장치,옥서윤|표도현,예시전자,10-2020-0000001,2020.01.02"
    )
    assert (record.kind, record.year, record.organizations) == ("patent", 2020, ["예시전자"])
    assert (len(record.authors), record.identifiers) == (2, {"patent_application": "10-2020-0000001"})


def test_values_that_cannot_be_tied_to_authors_stay_with_the_record(read):
    (record,) = read("title,authors,affiliation,email,orcid\nA,Ok; Pyo; Quill,X; Y,a@example.org,;0000-0002-1825-0097;")
    assert record.authors == [Author("Ok"), Author("Pyo", orcid="0000-0002-1825-0097"), Author("Quill")]
    assert (record.organizations, record.extra) == (["X", "Y"], {"emails": "a@example.org"})


def test_row_numbers_and_repeated_ids_overwrite_nothing(read):
    ids = [
        record.id for record in read("id,title,authors\n1,A,Ok\np7,B,Ok\np7,C,Ok") + read("id,title,authors\n1,D,Ok")
    ]
    assert (ids[1], len(set(ids))) == ("p7", 4)


def test_guarded_cells_lose_their_guard(read):
    stream = io.StringIO()
    write_csv(stream, ["title", "authors"], [["=mc2", "'t Veld, Anna"]])
    (record,) = read(stream.getvalue())
    assert (record.title, record.authors) == ("=mc2", [Author("'t Veld, Anna")])


def test_a_cell_may_be_very_long(read):
    (record,) = read(f'title,authors\nA,"{"Ok, Seoyun; " * 12000}"')
    assert len(record.authors) == 12000


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('"Open,Ok', "a quote is misplaced or never closed"),
        ("A,Ok,Pyo", "has 3 values for 2 columns"),
        ('A,"Ok, Seoyun, Pyo, Dohyun"', "put semicolons between them"),
    ],
)
def test_a_broken_row_costs_only_itself(read, row, cause):
    bad_row, *others = read(f'title,authors\n{row}\nB,Ok\n"C",Ok')
    assert (bad_row.where, [record.title for record in others]) == ("line 2", ["B", "C"])
    assert cause in bad_row.cause


def test_a_footer_is_no_record(read, sample):
    *_, bad_row = read(sample("made_up_table.csv") + "Exported on Monday")
    assert (bad_row.where, bad_row.cause[:13]) == ("line 4", "has one value")


@pytest.mark.parametrize(
    ("text", "count"),
    [("Prado Quill, Anna Maria;", 1), ("옥서윤, 표도현;", 2), ("Seoyun Ok, Dohyun Pyo, Tom Quill;", 3)],
)
def test_a_closing_semicolon_marks_what_may_be_one_name(read, text, count):
    (record,) = read(f'title,authors\nA,"{text}"')
    assert len(record.authors) == count


def test_a_missing_column_is_named(read):
    with pytest.raises(InputError, match="no column 'authors'; the header has 'title', 'who'"):
        read("Title;Who\nA;Ok")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ok, Seoyun", "Ok, Seoyun"),
        ("Ok, Seo Yun", "Ok, Seo Yun"),
        ("van der Veld, Anna Maria", "van der Veld, Anna Maria"),
        ("Prado Quill, Tom A.", "Prado Quill, Tom A."),
        ("Quill, Tom, Jr.", "Quill, Tom, Jr."),
        ("옥, 서윤", "옥, 서윤"),
        ("Ok, Seoyun; Pyo, Dohyun;", "Ok, Seoyun|Pyo, Dohyun"),
        ("Ok, Seoyun and Pyo, Dohyun", "Ok, Seoyun|Pyo, Dohyun"),
        ("Seoyun Ok, Dohyun Pyo", "Seoyun Ok|Dohyun Pyo"),
        ("Seoyun Ok, Dohyun Pyo, and Tom Quill, Jr.", "Seoyun Ok|Dohyun Pyo|Tom Quill, Jr."),
        ("S. Ok, D.-H. Pyo & T. Li", "S. Ok|D.-H. Pyo|T. Li"),
        ("Ok, S., Pyo, D. H., & Quill, T.", "Ok, S.|Pyo, D. H.|Quill, T."),
        ("Ok, S., Pyo, D.", "Ok, S.|Pyo, D."),
        ("Ok SY, Pyo D", "Ok SY|Pyo D"),
        ("Seoyun OK, Dohyun PYO", "Seoyun OK|Dohyun PYO"),
        ("Ok, Seo Yun, Pyo, Dohyun", "Ok, Seo Yun|Pyo, Dohyun"),
        ("옥서윤·표도현/남궁가람", "옥서윤|표도현|남궁가람"),
        ("옥서윤 표도현", "옥서윤|표도현"),
        ("Seoyun Ok (A; B), Tom Quill", "Seoyun Ok (A; B)|Tom Quill"),
        ("Ministry of Graphs and Indexes", "Ministry of Graphs and Indexes"),
        ("Tom Quill and the Example Group", "Tom Quill|the Example Group"),
        ("Ok, Seoyun; Dohyun Pyo and Tom Quill", "Ok, Seoyun|Dohyun Pyo|Tom Quill"),
        ("Ok, S.; Pyo, D. (Example University) & Quill, T.", "Ok, S.|Pyo, D. (Example University)|Quill, T."),
        ("Ok, S.; Quill, T. and the Example Group", "Ok, S.|Quill, T.|the Example Group"),
        ("Ok, S.; Kelp and Owl Group of the Sea Consortium", "Ok, S.|Kelp and Owl Group of the Sea Consortium"),
        ("Ministry of Graphs, Trees and Indexes; Ok, S.", "Ministry of Graphs, Trees and Indexes|Ok, S."),
        ("Ok, S.; and Kelp & Owl Trial Investigators", "Ok, S.|Kelp & Owl Trial Investigators"),
    ],
)
def test_lists_of_names(text, names):
    assert split_names(text) == names.split("|")
