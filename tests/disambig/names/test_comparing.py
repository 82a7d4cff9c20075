import re
from itertools import pairwise

from disambig.names import Agreement, compare, compatibility, parse_name


def test_grades(pair):
    grade, a, b = pair
    assert (compare(a, b), compare(b, a)) == (grade, grade)


def test_compatibility_rises_with_the_grade():
    name = parse_name("John Alan Smith")
    others = ["James Smith", "John B. Smith", "J. Smith", "J. A. Smith", "John Smith", "Smith, John Alan"]
    scores = [compatibility(name, parse_name(other)) for other in others]
    assert (scores[0], scores[-1]) == (0, 1)
    assert all(a < b for a, b in pairwise(scores))


def test_real_kci_names_agree_with_their_english_forms(shared):
    replies = "".join(path.read_text("utf-8") for path in (shared / "sources/responses/kci").glob("*.xml"))
    pairs = {(parse_name(a), parse_name(b)) for a, b in re.findall(r'<author english="([^"]+)"[^>]*>([^(<]+)', replies)}
    weak = [(english, hangul) for english, hangul in pairs if compare(english, hangul) < Agreement.TRANSLITERATED]
    slips = [english for english, hangul in weak if compare(english, hangul) == Agreement.DOUBTFUL]
    chinese = [english for english, _ in weak if english.family in ("wang", "zhang", "dai", "cui")]
    assert len(pairs) > 15
    assert len(weak) == len(slips) + len(chinese)
    # One reply has a final letter in English that its Hangul lacks.
    assert len(slips) == 1
