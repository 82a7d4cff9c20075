"""With the built-in tables alone."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

CHUNGBUK = "Chungbuk National University"


def names(matcher, text):
    return [institution.name for institution in matcher.parse(text).institutions]


@pytest.mark.parametrize(
    "text",
    [
        "충북대",
        "충북대학교 산학협력단",
        "충북대학교산학협력단",
        "국립충북대학교 의과대학 내과학교실",
        "충북대학교화학과",
        "Chungbuk Natl. Univ.",
        "CHUNGBUK NATIONAL UNIVERSITY INDUSTRY-ACADEMIC COOPERATION FOUNDATION",
        "Industry &amp; Academy Collaboration Foundation of Chungbuk National University",
        "2Department of Physics Chungbuk National University Cheongju Korea",
        "Chungbuk National Univesity",
        "National Chungbuk University",
        "CBNU, Cheongju, Korea",
        "충북대학교 (Chungbuk National University)",
    ],
)
def test_spellings_of_one_university_agree(built_in, text):
    assert names(built_in, text) == [CHUNGBUK]
    assert built_in.parse(text).cleaned == "chungbuk national university"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("동서울대학교", ["Dong Seoul University"]),
        ("남서울대", ["Namseoul University"]),
        ("북서울대학교", []),
        ("서울대공원", []),
        ("충북대병원 내과", ["Chungbuk National University Hospital"]),
        ("Hanbit University, Daejeon, Korea", []),
        ("Medical University of Vienna", []),
        ("Nanjing University of Puppetry", []),
        ("Lanxi University of Science and Technology, China", []),
        ("Univ. of California, Box 12, Davis, CA", ["University of California, Davis"]),
        ("Kyunghee Univ.", ["Kyung Hee University"]),
        ("Universität Tuebingen", ["University of Tübingen"]),
        ("Beijing, Inst. High Energy Phys.", ["Institute of High Energy Physics"]),
        ("삼성전자주식회사", ["Samsung Electronics"]),
        ("National Research Foundation of Korea", ["National Research Foundation of Korea"]),
        ("Korea University Industry Cooperation Foundation", ["Korea University"]),
        ("Yale University, USA; 충북대학교", ["Yale University", CHUNGBUK]),
    ],
)
def test_like_names_are_told_apart(built_in, text, expected):
    assert names(built_in, text) == expected


def test_place_chooses_among_namesakes(built_in):
    boston, shenyang = (built_in.parse(f"Northeastern University, {city}") for city in ("Boston", "Shenyang"))
    assert boston.institutions != shenyang.institutions
    assert built_in.parse("Northeastern University, P.R. China").institutions == shenyang.institutions


@pytest.mark.parametrize("text", ["MIT, India", "MIT, Tarnwick", "MIT, Houston, USA", "KNU"])
def test_acronym_is_not_trusted_against_a_place_or_when_shared(built_in, text):
    assert names(built_in, text) == []


@pytest.mark.parametrize("text", ["MIT", "MIT, Cambridge, MA"])
def test_acronym_counts_when_nothing_speaks_against_it(built_in, text):
    assert names(built_in, text) == ["Massachusetts Institute of Technology"]


def test_hospital_knows_its_university(built_in):
    (hospital,), (university,) = (built_in.parse(text).institutions for text in ("서울대학교병원", "서울대"))
    assert university.id == "https://ror.org/04h9pn542"
    assert hospital.related == (university.id,)


@pytest.mark.parametrize(
    ("text", "cleaned"),
    [
        ("Velmor Natl. Lab., Velmor, USA", "velmor national laboratory"),
        ("VELMOR NATIONAL LABORATORY", "velmor national laboratory"),
        ("Fuel Cell Division, Velmor National Laboratory, Velmor, USA", "velmor national laboratory"),
        ("Optics Laboratory, Velmor Institute of Technology", "velmor institute of technology"),
        ("Department of Physics Velmor University Daejeon Korea", "velmor university"),
        ("The Regents of the University of Velmor", "university of velmor"),
        ("Velmor Valves Co., Ltd.", "velmor valves"),
        ("Velmor Valves, S.p.A.", "velmor valves"),
        ("Velmor Product Imaging Inc.", "velmor product imaging"),
        ("Industry-Academic Cooperation Foundation", "industry academic cooperation foundation"),
        ("Velmor Outdoor Group", "velmor outdoor group"),
        ("(주)가온소재", "가온소재"),
        ("가온소재 주식회사", "가온소재"),
        ("가온대 산학협력단", "가온대학교"),
        ("가온대학교 화학과 (Department of Chemistry, Gaon University)", "gaon university"),
        ("Department of Physics", ""),
        ("Seoul, Korea", ""),
    ],
)
def test_unmatched_string_gets_a_comparable_name(built_in, text, cleaned):
    affiliation = built_in.parse(text)
    assert (affiliation.institutions, affiliation.cleaned) == ((), cleaned)


def test_evidence_is_kept_apart(built_in):
    text = "Dept. of Comput. Sci., Gaon Univ., 12 Gaon Road, Taejon 305-701, Rep. of Korea. E-mail: Kim@Gaon.example."
    affiliation = built_in.parse(text)
    assert affiliation.text == text
    assert affiliation.cleaned == "gaon university"
    assert affiliation.department == "department of computer science"
    assert affiliation.place == "daejeon, south korea"
    assert affiliation.emails == ("kim@gaon.example",)


@pytest.mark.parametrize(
    ("ending", "place"),
    [
        ("Boulder, CO 80309", "boulder, united states"),
        ("New York, NY", "new york, united states"),
        ("D-53121 Bonn, Deutschland", "bonn, germany"),
        ("Yongin-si, Gyeonggi-do", "yongin, south korea"),
        ("Atlanta, Georgia", "atlanta"),
    ],
)
def test_place(built_in, ending, place):
    assert built_in.parse(f"Velmor University, {ending}").place == place


def test_group_of_addresses(built_in):
    assert built_in.parse("{kim, lee}@gaon.example").emails == ("kim@gaon.example", "lee@gaon.example")


PIECES = "University|of|Department|the|Regents|Research Foundation|,|;|(|Co.|MIT|Korea|CA|12|대|산학협력단|a@b.org|&|."


@given(st.text() | st.lists(st.sampled_from(PIECES.split("|"))).map(" ".join))
def test_any_text_parses(built_in, text):
    affiliation = built_in.parse(text)
    assert affiliation.text == text
    assert affiliation.cleaned == " ".join(affiliation.cleaned.lower().split())


def test_matching_imports_no_heavy_library(tmp_path):
    code = (
        "import sys, pathlib; from harvester.normalize.affiliations import AffiliationMatcher;"
        "AffiliationMatcher.open(pathlib.Path(sys.argv[1])).parse('Yale Univ.');"
        "print(sorted({'numpy', 'sklearn', 'httpx'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path], text=True).strip() == "[]"
