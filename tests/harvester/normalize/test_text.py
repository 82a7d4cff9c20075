import pytest

from harvester.normalize.text import clean_abstract, clean_text, clean_title


@pytest.mark.parametrize(
    ("given", "cleaned"),
    [
        ("  two\n\tlines\u00a0here ", "two lines here"),
        ("Mu\u0308ller \u1100\u1175\u11b7", "Müller 김"),
        ("a\x00b\ud800c\u202ed\u200be\u00adf\ufeff", "abcdef"),
        ("\x1b[31mred\x1b[0m \x1b]0;title\x07text", "red text"),
        ("TiO<sub>2</sub> in <i>vivo</i>", "TiO2 in vivo"),
        ("<p>One.</p><p>Two.<br/>Three.</p>", "One. Two. Three."),
        ("<p>One.<p>Two.", "One. Two."),
        ("<jats:p>CO<jats:sub>2</jats:sub></jats:p><jats:p>Next</jats:p>", "CO2 Next"),
        ("of <mml:math>\n <mml:msub> <mml:mi>H</mml:mi> <mml:mn>2</mml:mn> </mml:msub>\n</mml:math> gas", "of H2 gas"),
        ('<math><mi>x</mi><annotation encoding="tex">x</annotation></math>', "x"),
        ("<tex-math>$x$</tex-math><mml:math><mml:mi>x</mml:mi></mml:math>", "x"),
        ("a<script>alert(1)</script><!-- note -->b <![CDATA[c]]>", "ab c"),
        ("R&amp;amp;D &#233;&#xE9;&eacute;", "R&D ééé"),
        ("&amp;lt;i&amp;gt;E. coli&amp;lt;/i&amp;gt;", "E. coli"),
        ("&lt;!HS&gt;수소&lt;!HE&gt;의 <!HS>분리<!HE>", "수소의 분리"),
        ('한빛<span class="search_word">대학교</span>', "한빛대학교"),
        ("null", ""),
        (" N/A ", ""),
        ("<p>없음</p>", ""),
        ("NaN", ""),
    ],
)
def test_dirt_is_removed(given, cleaned):
    assert clean_text(given) == cleaned


@pytest.mark.parametrize(
    "text",
    [
        "a < b > c",
        "x<a and y>b",
        "the mean field <B> and List<T>",
        "<<Hamlet>> in Seoul",
        "R&D; AT&T and a&parameter",
        "50% of $\\sqrt{s}$ at $\\l \\v x$",
        "\\lambda and \\omega",
        "{DNA} REPAIR",
        "می\u200cخواهم",
        "Null",
        "Nan",
        "Na",
    ],
)
def test_what_only_looks_like_dirt_stays(text):
    assert clean_title(text) == text


@pytest.mark.parametrize(
    ("given", "cleaned"),
    [
        (r"M{\"u}ller, M\"{u}ller, M\"uller, M{\"{u}}ller", "Müller, Müller, Müller, Müller"),
        (r"Fran\c{c}ois Dvo\v r\'ak Erd\H{o}s", "François Dvořák Erdős"),
        (r"Garc\'{\i}a Mart{\'\i}n", "García Martín"),
        (r"S{\o}ren Wei\ss{} \L ukasz", "Søren Weiß Łukasz"),
        (r"O\'Neil", "O'Neil"),
        (r"50\% of \emph{Poincar\'e} maps \& $\dot x$", r"50% of Poincaré maps & $\dot x$"),
    ],
)
def test_latex_accents_are_read(given, cleaned):
    assert clean_title(given) == cleaned


@pytest.mark.parametrize(
    ("given", "cleaned"),
    [
        ("<jats:title>Abstract</jats:title><jats:p>Owls hunt.</jats:p>", "Owls hunt."),
        ("&lt;h2&gt;ABSTRACT&lt;/h2&gt;Owls hunt.", "Owls hunt."),
        ("Abstract: Owls hunt.", "Owls hunt."),
        ("<jats:title>Background</jats:title><jats:p>Owls hunt.</jats:p>", "Background Owls hunt."),
        ("<p>Abstract art sells.</p>", "Abstract art sells."),
        ("Abstract: N/A", ""),
    ],
)
def test_the_heading_of_an_abstract_is_dropped(given, cleaned):
    assert clean_abstract(given) == cleaned


@pytest.mark.parametrize("piece", ["<", "<a b=c ", "<!--", "&amp;", "\\", "{\\'", "\x1b]", "\u0301\u0323", "<p> "])
def test_long_hostile_text_ends_in_stable_text(piece):
    for clean in (clean_title, clean_abstract):
        cleaned = clean(piece * 50_000)
        assert clean(cleaned) == cleaned


def test_endlessly_nested_markup_is_broken():
    assert "<" not in clean_text("<" * 20_000 + "sub>" * 20_000)
