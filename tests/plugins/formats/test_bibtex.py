import pytest

from harvester.sources import Author
from harvester_plugins.formats.latex import from_latex

GOOD = "@misc{good, title = {Good}}\n"


def test_an_article_and_a_report_under_one_key(read, sample):
    article, report = read(sample("made_up.bib"))
    assert article.authors == [
        Author("Brändli, Urs"),
        Author("Novák, Zoë"),
        Author("Example Research and Survey Group", is_organization=True),
        Author("Quill, Tom, Jr."),
    ]
    assert (article.title, article.venue) == ("A Graph Index for 5% of $O(n^{2})$ Cases, R&D", "Journal of Examples B")
    assert (article.date, article.doi, article.identifiers) == ("2021-03", "10.5555/a_1", {"arxiv": "2101.00001"})
    assert (article.authors_truncated, article.keywords) == (True, ["graphs", "indexes"])
    assert (report.kind, report.date, report.organizations) == ("report", "2020-02-03", ["Example Institute"])
    assert report.id != article.id


@pytest.mark.parametrize("name", ["Veld, A. de", "Ok, S.y", "Quill, Tom, PhD"])
def test_names_that_only_look_like_those_of_scopus(read, name):
    assert read(f"@misc{{a, author = {{{name}}}}}")[0].authors == [Author(name)]


def test_web_of_science_ties_addresses_and_orcids_to_authors(read, sample):
    (record,) = read(sample("made_up_wos.bib"))
    seoul, daejeon = "Example Univ, Seoul, South Korea", "Sample Inst Sci & Technol, Daejeon, South Korea"
    assert record.authors == [
        Author("Brändli, Urs", affiliations=[seoul]),
        Author("Ok, Seoyun", affiliations=[seoul], email="lab7@example.org", orcid="0000-0001-5109-3700"),
        Author("Pyo, Dohyun", affiliations=[daejeon], orcid="0000-0002-1825-0097"),
    ]
    assert (record.title, record.date) == ("A graph index for long lines", "2021-12-16")
    assert record.identifiers == {"wos": "WOS:000999000000001"}


@pytest.mark.parametrize(
    ("names", "places", "tied", "untied"),
    [
        ("Ok, S.a  b , Pyo, D.-H.b ", "A; B", [["A", "B"], ["B"]], []),
        ("Ok, S., Pyo, D.-H.", "A", [["A"], ["A"]], []),
        ("Ok, S. and Pyo, D.-H.", "A; B", [[], []], ["A", "B"]),
    ],
)
def test_scopus_affiliations(read, names, places, tied, untied):
    (record,) = read(
        f"Scopus\n@ARTICLE{{O'k, Jr 2017,\nauthor={{{names}}},\naffiliation={{{places}}},\nx 1={{}},x 1={{}}}}"
    )
    assert record.authors == [Author("Ok, S.", affiliations=tied[0]), Author("Pyo, D.-H.", affiliations=tied[1])]
    assert record.organizations == untied


@pytest.mark.parametrize(
    "entry",
    [
        "@patent(a, title = {T})",
        '@misc{title = "T", note = "US Patent 9,999,999"}',
        "@ Patent {,\n% year = {1}, no\n year = 2020, % checked\n title = {T},\n}",
        "@comment{x = 1} @preamble{{x}}\n%@misc{old,\n% title = {Old}}\n@patent{a, title = {T}}",
    ],
)
def test_ways_to_write_an_entry(read, entry):
    assert [(record.kind, record.title) for record in read(entry)] == [("patent", "T")]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("@misc{a,\n title = {Open,\n year = 2020\n", "a brace, quote, comma or ="),
        ("@misc{a,\n title = {T}\n year = {2020}}\n", "a comma is missing"),
        ("misc{a,\n title = {T}}\n", "an @ is missing"),
        ("@misc{a, year = 2020}\n", "has no title or author"),
    ],
)
def test_a_broken_entry_costs_only_itself(read, entry, cause):
    before, bad_row, after = read(GOOD + entry + GOOD)
    assert (before.title, bad_row.where, after.title) == ("Good", "line 2", "Good")
    assert cause in bad_row.cause


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"{\v S}ime\v{c}ek Mart{\'\i}n Garc\'{\i}a Fran\c cois Erd\H{o}s", "Šimeček Martín García François Erdős"),
        (r"Gro{\ss} S\o ren {\L}ukasz \AA{}s", "Groß Søren Łukasz Ås"),
        (r"D.~E. Quill at ~5 nm", "D. E. Quill at ~5 nm"),
        (r"{\em In} \textbf{\LaTeX} \texttt{x} \url{a.org} {[}1] a\textendash{}b", "In LaTeX x a.org [1] a–b"),
        (r"US$5 and {\"o} for $6, \$7 \{x\}", "US$5 and ö for $6, $7 {x}"),
        (r"\textbackslash{}\textasciitilde{}\textasciicircum{}\textquotesingle{}", "\\~^'"),
    ],
)
def test_latex(latex, text):
    assert from_latex(latex) == text
