import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st

from disambig.names import Agreement, agreement_matrix, compare, link_tokens, parse_name, rarity
from disambig.names.blocking import MOST_TOKENS
from tests.disambig.names.test_signatures import missed_by_signatures

WESTERN = (
    ["José", "Jörg", "Joerg", "John", "John A.", "J.", "J. A.", "Bill", "William", "Jean-Pierre", "J. Robert", "Łucja"],
    ["Smith", "Müller", "Mueller", "Núñez", "van der Berg", "Olmedo-Quiroga", "O'Brien", "Lee", "Żmudzka"],
)
KOREAN = (
    ["Jun-hyuk", "Junhyeok", "Min Jung", "Minjeong", "Ki-Hoon", "Gihun", "Young-Hee", "J. H.", "K.", "Jae W."],
    ["Kim", "Lee", "Rhee", "Jang", "Chang", "Park", "Namgung"],
)
CHINESE = (
    ["Wei", "Weiming", "Jian Guo", "Jianguo", "Chih-Wei", "Zhiwei", "Xiaoming", "W.", "J. G."],
    ["Wang", "Zhang", "Chang", "Chen", "Li", "Tsai", "Lü"],
)
people = st.one_of(st.tuples(*map(st.sampled_from, pool)) for pool in (WESTERN, KOREAN, CHINESE))
native = st.sampled_from(["장준혁", "김민정", "이영희", "김기훈", "张伟", "陳建國", "蔡志偉", "金民正", "Иван Петров"])
texts = st.one_of(people.map(" ".join), people.map(lambda person: f"{person[1]}, {person[0]}"), native)
FRAGMENTS = "kim li de van Jr ph D MD al et JH a o y Team 김 준 외 张 伟 た И 1 é . , - ( ) ' { } \\ \\frac &amp; $ *"
noise = st.one_of(st.text(max_size=20), st.lists(st.sampled_from([*FRAGMENTS.split(), *"      "])).map("".join))


@settings(max_examples=400)
@given(texts, texts)
def test_comparing_is_symmetric(a, b):
    assert compare(parse_name(a), parse_name(b)) == compare(parse_name(b), parse_name(a))


@settings(max_examples=400)
@given(texts, texts, st.sampled_from([str.upper, str.lower, str]), st.sampled_from(["NFC", "NFD", "NFKC", "NFKD"]))
def test_case_and_unicode_form_do_not_matter(text, other, recase, form):
    name, changed = parse_name(text), parse_name(unicodedata.normalize(form, recase(text)))
    assert (changed.key, changed.full_key, changed.given) == (name.key, name.full_key, name.given)
    assert compare(changed, parse_name(other)) == compare(name, parse_name(other))


@settings(max_examples=400)
@given(people)
def test_name_order_does_not_matter(person):
    first, family = person
    natural, inverted = parse_name(f"{first} {family}"), parse_name(f"{family}, {first}")
    assert (natural.key, natural.full_key) == (inverted.key, inverted.full_key)
    assert compare(natural, inverted) == compare(inverted, inverted)


@given(st.one_of(st.tuples(*map(st.sampled_from, pool)) for pool in (KOREAN, CHINESE)))
def test_east_asian_names_need_no_comma(person):
    first, family = person
    natural, turned = parse_name(f"{first} {family}"), parse_name(f"{family} {first}")
    assert compare(natural, turned) == compare(natural, natural)
    assert set(link_tokens(natural)) & set(link_tokens(turned))


@settings(max_examples=1000)
@given(noise)
def test_any_text_is_nobody_or_a_usable_name(text):
    if name := parse_name(text):
        assert name.family.isascii()
        assert name.family.strip()
        assert compare(name, name) > Agreement.DOUBTFUL
        assert 1 <= len(link_tokens(name)) <= MOST_TOKENS
        assert rarity(name) > 0


@given(st.lists(st.one_of(texts, noise), max_size=60))
def test_the_matrix_equals_compare(found):
    names = [name for name in map(parse_name, found) if name]
    assert agreement_matrix(names).tolist() == [[compare(a, b) for b in names] for a in names]


@given(st.lists(st.one_of(texts, noise), max_size=60))
def test_names_that_agree_share_a_signature(found):
    assert missed_by_signatures([name for name in map(parse_name, found) if name]) == []
