import pytest

from harvester.sources import SourceError
from harvester_plugins.common.terms import family_and_given, holds_words, keywords, phrase


def test_operators_become_text():
    assert phrase('-graph* OR ("ti:trees"|COVID-19), 그래프') == "graph or ti trees COVID-19 그래프"
    assert keywords("The Theory OF graphs") == ["Theory", "graphs"]
    assert keywords("to the") == ["to", "the"]


def test_signs_alone_are_refused():
    with pytest.raises(SourceError, match="no word to search for"):
        phrase("*")


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("Seoyun Ok", ("Ok", "Seoyun")),
        ("Ok, Seo-yun", ("Ok", "Seo-yun")),
        ("Ok SY", ("Ok", "SY")),
        ("SEOYUN OK", ("OK", "SEOYUN")),
        ("Ada B. van der Quill", ("van der Quill", "Ada B")),
        ("ada o'quill", ("o'quill", "ada")),
        ("옥서윤", ("옥서윤", "")),
        ("", ("", "")),
    ],
)
def test_names(name, parts):
    assert family_and_given(name) == parts


def test_words_are_found_at_the_start_of_words():
    assert holds_words("Dépt. of Graphs, Unseen-College", "the unseen college DEPT graph")
    assert not holds_words("Paragraph", "graph")
