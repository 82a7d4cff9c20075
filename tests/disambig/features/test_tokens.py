from disambig.features.tokens import tabulate
from disambig.features.words import stem, words


def test_words_are_folded_and_korean_gives_character_pairs():
    assert words("Schrödinger’s X-ray 분리막의") == ["schrodinger", "s", "x", "ray", "분리", "리막", "막의"]


def test_forms_of_a_word_share_a_stem():
    assert stem("membranes") == stem("membrane") != stem("member")
    assert stem("2021") == ""


def test_table_has_each_token_once_in_sorted_columns():
    matrix, vocabulary = tabulate([["owls", "owl", "7"], [], ["kelp", "owl"]], stem)
    assert vocabulary == ["kelp", "owl"]
    assert matrix.toarray().tolist() == [[0, 1], [0, 0], [1, 1]]
