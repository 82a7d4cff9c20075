import subprocess
import sys
import unicodedata

import pytest

from disambig.names import is_east_asian, parse_name


@pytest.mark.parametrize(
    ("text", "family", "given"),
    [
        ("John A. Smith", "smith", "john a"),
        ("Smith, John A.", "smith", "john a"),
        ("SMITH JOHN A", "smith", "john a"),
        ("smith ja", "smith", "j a"),
        ("Smith JR", "smith", "j r"),
        ("Smith, MD", "smith", "m d"),
        ("Lee JH", "lee", "j h"),
        ("Lee, HY", "lee", "h y"),
        ("Lee, J. -H.", "lee", "j h"),
        ("Lee J-H", "lee", "j h"),
        ("Khan MA", "khan", "m a"),
        ("Khan, M A", "khan", "m a"),
        ("Wang, X.R.", "wang", "x r"),
        ("MS Kim", "kim", "m s"),
        ("Wei XU", "xu", "wei"),
        ("Andrew Ng", "ng", "andrew"),
        ("DUPONT Jean", "dupont", "jean"),
        ("Jean ROY", "roy", "jean"),
        ("c. l. philip chen", "chen", "c l philip"),
        ("Wei Wang 0001", "wang", "wei"),
        ("Jan M&amp;uuml;ller", "muller", "jan"),
        (r"J{\"o}rg M{\"u}ller", "muller", "jorg"),
        (r"Fran\c{c}ois Dupont", "dupont", "francois"),
        ("Ji{hacek over (r)}í Novák", "novak", "jiri"),
        ("Ja´nos Kovács", "kovacs", "janos"),
        ("Mary O’Brien", "obrien", "mary"),
        ("Prof. Dr. Anna Berg", "berg", "anna"),
        ("Anna Berg, Ph.D.", "berg", "anna"),
        ("Anna Berg, MD, PhD", "berg", "anna"),
        ("Minsu Kim, MD", "kim", "min su"),
        ("Anna Berg PhD", "berg", "anna"),
        ("Anna Berg1,2*", "berg", "anna"),
        ("Anna Berg<sup>a</sup>†", "berg", "anna"),
        ("Anna Nmi Berg", "berg", "anna"),
        ("Anna Berg et al.", "berg", "anna"),
        ("Olmedo Quiroga, M.D.", "olmedo quiroga", "m d"),
        ("Hong (Iris) Xie", "xie", "hong"),
        ("Pieter van der Berg", "van der berg", "pieter"),
        ("Berg, Pieter van der", "van der berg", "pieter"),
        ("van der Berg PJ", "van der berg", "p j"),
        ("João dos Santos", "dos santos", "joao"),
        ("Ahmed al-Rashid", "al rashid", "ahmed"),
        ("Van Morris", "morris", "van"),
        ("Bin Li", "li", "bin"),
        ("Nguyễn Văn An", "nguyen", "van an"),
        ("An Van Nguyen", "nguyen", "an van"),
        ("Иванов Иван Петрович", "ivanov", "ivan petrovich"),
        ("Иванов И.П.", "ivanov", "i p"),
        ("Suharto", "suharto", ""),
        ("Jang Jun-hyuk", "jang", "jun hyuk"),
        ("Junhyeok Jang", "jang", "jun hyeok"),
        ("Kim Min Jung", "kim", "min jung"),
        ("Jung Eun Youm", "youm", "jung eun"),
        ("Han Seung Soo", "han", "seung soo"),
        ("Hong Gil Dong", "hong", "gil dong"),
        ("Li Xiao Ming", "li", "xiao ming"),
        ("Wang Li", "wang", "li"),
        ("Chi Ho Chan", "chan", "chi ho"),
        ("Sun Young Han", "han", "sun young"),
        ("Se Young O", "o", "se young"),
        ("Xiong Ruolan", "xiong", "ruo lan"),
        ("Zheng Li", "li", "zheng"),
        ("Susan Lee", "lee", "susan"),
        ("Lee Mason", "mason", "lee"),
        ("Jun Mori", "mori", "jun"),
        ("장준혁", "jang", "jun hyeok"),
        ("장 준혁", "jang", "jun hyeok"),
        ("준혁 장", "jang", "jun hyeok"),
        ("장준혁 외 3인", "jang", "jun hyeok"),
        ("장준혁 교수", "jang", "jun hyeok"),
        (unicodedata.normalize("NFD", "장준혁"), "jang", "jun hyeok"),
        ("남궁민", "namgung", "min"),
        ("황보영희", "hwangbo", "yeong hui"),
        ("홍길동(Hong Gil-dong)", "hong", "gil dong"),
        ("张伟", "zhang", "wei"),
        ("曾國強", "zeng", "guo qiang"),
        ("欧阳明", "ouyang", "ming"),
    ],
)
def test_finds_family_and_given_names(text, family, given):
    name = parse_name(text)
    assert (name.text, name.family, name.given) == (text, family, tuple(given.split()))


@pytest.mark.parametrize(
    ("text", "suffix"),
    [
        ("Alden Thackwell III", "iii"),
        ("Thackwell, Alden, III", "iii"),
        ("Alden E. Thackwell, Jr.", "jr"),
        ("Thackwell Jr., Alden", "jr"),
        ("Thackwell, Jr., Alden", "jr"),
        ("Thackwell AE 3rd", "iii"),
        ("Alden Thackwell Jr., M.D.", "jr"),
    ],
)
def test_keeps_the_generation_apart(text, suffix):
    name = parse_name(text)
    assert (name.family, name.initials[0], name.suffix) == ("thackwell", "a", suffix)


NOBODIES = """
    |  |???|-|12345|aff34|X|N/A|null|Anonymous|[No authors listed]|et al.|Et. Al.|and others|Jr.|a@example.org
    |HALCYON Collaboration|Consortium, HERON|The HERON Team|HERON Team|World Bank|Church of England|Acme Co., Ltd.
    |Acme Inc.|World Health Organization|University of Tarnwick|Arbeitsgruppe Klima|Société Française de Chimie
    |Grupo de Estudio|외 3인|편집부|저자 미상
    |한빛대학교 산학협력단|(주)한빛|한빛전자|佚名|等|兰溪大學|本刊编辑部|株式会社山田
"""


@pytest.mark.parametrize("text", ["", "x" * 1000, *(text.strip("\n") for text in NOBODIES.split("|"))])
def test_what_is_no_person(text):
    assert parse_name(text) is None


@pytest.mark.parametrize(
    "text",
    ["Marie Bank", "Ingeborg Church", "Church, G. M.", "Li Team", "Co, Noel", "Na, N.", "Na Li", "김학회", "Ali Al"],
)
def test_people_who_bear_such_words(text):
    assert parse_name(text) is not None


@pytest.mark.parametrize(
    "texts",
    [
        ["장준혁", "Junhyeok Jang", "Jang Jun-hyuk", "Joon Hyuck Chang"],
        ["이영희", "Young-Hee Lee", "Yi, Yeonghui", "Rhee Young Hee"],
        ["Jian Guo Chen", "Jianguo Chen", "Chen Jian-Guo", "陈建国", "陳建國"],
        ["John A. Smith", "Smith, John"],
        ["Jörg Müller", "Joerg Mueller", "MULLER, JORG"],
    ],
)
def test_spellings_share_their_keys(texts):
    names = [parse_name(text) for text in texts]
    assert len({(name.key, name.short_key, name.full_key) for name in names}) == 1
    assert names[0].full_key


def test_initials_make_no_full_key():
    assert parse_name("J. H. Jang").full_key == ""
    assert parse_name("J. H. Jang").initials == parse_name("장준혁").initials == "jh"


@pytest.mark.parametrize(
    ("text", "script", "east_asian"),
    [
        ("John Long", "latin", False),
        ("Wei Long", "latin", True),
        ("Łucja Żmudzka", "latin", False),
        ("Nguyễn Thị Hương", "latin", False),
        ("Lee JH", "latin", True),
        ("장준혁", "hangul", True),
        ("마이클 스미스", "hangul", False),
        ("山田 太郎", "han", True),
        ("やまだ たろう", "other", False),
        ("Иван Петров", "other", False),
        ("محمد حسن", "other", False),
    ],
)
def test_script_and_origin(text, script, east_asian):
    name = parse_name(text)
    assert (name.script, is_east_asian(name)) == (script, east_asian)


def test_latin_names_load_no_heavy_library():
    code = (
        "import sys; from disambig.names import compare, parse_name as p; compare(p('Wei Li'), p('Li, W.'));"
        "print(*{'numpy', 'pypinyin', 'pylatexenc'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"
