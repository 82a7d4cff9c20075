from disambig.features.orcids import judge_orcids
from tests.builders import author, first_authors, work

ORCID = "0000-0002-1825-0097"


def holder(name):
    return author(name, orcid=ORCID)


def judge(*works):
    return judge_orcids([first_authors(works)])


def test_orcid_on_two_authors_of_a_work_counts_for_neither():
    found = judge(work("a", holder("Otta Brenz"), holder("Ludo Scarp")), work("b", holder("Otta Brenz")))
    assert found.believed == ["", ORCID]


def test_orcid_holds_across_a_change_of_surname():
    found = judge(work("a", holder("Annika Lindhagen")), work("b", holder("Annika Brightmore")))
    assert found.trusted[0] == found.trusted[1] != ""


def test_orcid_does_not_make_unrelated_names_one_person():
    for names in (["Annika Lindhagen", "Boris Okonedo"], ["Minjung Kim", "Minjung Park"]):
        found = judge(*(work(name, holder(name)) for name in names))
        assert found.trusted[0] != found.trusted[1]
        assert found.aliases[0] == []


def test_change_of_given_name_is_allowed_but_not_assumed():
    found = judge(work("a", holder("Annika Lindhagen")), work("b", holder("Anders Lindhagen")))
    assert found.trusted[0] != found.trusted[1]
    assert len(found.aliases[0]) == 1


def test_orcid_is_not_believed_where_its_owner_is_a_coauthor():
    found = judge(
        work("a", holder("Annika Lindhagen")), work("b", holder("Anders Lindhagen"), "A. Smith", "Annika Lindhagen")
    )
    assert found.believed == [ORCID, ""]
    assert found.aliases[0] == []
