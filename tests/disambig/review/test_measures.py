import pytest

from disambig.batch import Batch
from disambig.methods.rules import RuleSettings
from disambig.review import likelihood
from disambig.review.confidence import GroupEvidence
from disambig.review.dendrogram import dendrogram
from disambig.review.likelihood import allocation_likelihood
from disambig.review.quality import group_quality, loose_groups
from disambig.review.ties import Ties
from disambig.works import Claim
from tests.builders import author, first_authors, work

ANN, BOB, CAS, DEE, EVE = "Ann Arlow", "Bob Brandt", "Cas Corvin", "Dee Dunmore", "Eve Elstad"


def ties_of(*works):
    """Each work is a venue, then co-authors. Its row is its place."""
    made = [work(f"w{row}", "Wei Zhang", *team, venue=venue) for row, (venue, *team) in enumerate(works)]
    return Ties(Batch([first_authors(made)]))


@pytest.fixture
def ties():
    return ties_of(
        ("Battery Letters", ANN, BOB),
        ("Battery Letters", ANN, CAS),
        ("Anode Notes", BOB, CAS),
        ("Battery Letters", ANN, DEE),
        ("Heart Medicine", EVE),
        ("",),
    )


def names(ties, coauthors):
    return [ties.coauthor_names[coauthor] for coauthor in coauthors]


def test_likelihood_is_the_mean_similarity_to_the_works_of_a_group(ties):
    found = allocation_likelihood(ties, [[0, 1, 2], [4]])
    # One co-author of three with each of the first two works, and a like venue with all three.
    assert found[3] == pytest.approx([(2 * 0.8 / 3 + 3 * 0.2) / 3, 0])
    assert found[5].tolist() == [0, 0]


def test_a_member_is_held_against_the_rest_of_its_group(ties, monkeypatch):
    monkeypatch.setattr(likelihood, "ROWS_AT_ONCE", 2)
    found = allocation_likelihood(ties, [[0, 1, 2], [4]])
    assert found[2, 0] == pytest.approx(0.8 / 3 + 0.2)
    assert found[4, 1] == 0


def test_group_quality_weighs_the_densities_of_coauthors_and_venues(ties):
    assert group_quality(ties, [0]) == pytest.approx(1)
    assert group_quality(ties, [0, 1, 3]) == pytest.approx(0.8 * 2 / 3 + 0.2)
    assert group_quality(ties, [0, 4]) == pytest.approx(0.8 / 3)
    assert group_quality(ties, [5]) == 0


def test_coauthor_confidence_adds_frequency_and_quality(ties):
    evidence = GroupEvidence(ties, [0, 1, 2])
    assert names(ties, evidence.direct(3)) == [ANN]
    # Ann knows the other three, and two of those know each other: four edges of six.
    assert evidence.coauthor(3, evidence.direct(3)[0]).confidence == pytest.approx(2 + 0.8 * 4 / 6 + 0.2)


def test_venue_confidence_adds_loyalty_and_similarity(ties):
    venues = GroupEvidence(ties, [0, 1, 2]).venues(3)
    assert [ties.venue_names[found.venue] for found in venues] == ["Battery Letters", "Anode Notes"]
    assert [found.confidence for found in venues] == pytest.approx([2 / 3 + 1, 1 / 3 + 2 / 4])


def test_one_coauthor_does_not_make_two_venues_alike():
    assert GroupEvidence(ties_of(("Ice", ANN), ("Heart Medicine", ANN)), [0]).venues(1) == []


def test_a_venue_for_all_topics_earns_no_confidence():
    (venue,) = GroupEvidence(ties_of(("PLoS One", ANN), ("PLOS ONE", BOB)), [0]).venues(1)
    assert (venue.similarity, venue.confidence) == (1, 0)


def test_an_indirect_coauthor_knows_the_group_from_another_work():
    ties = ties_of(("", ANN), ("", ANN, BOB, CAS), ("", ANN, BOB))
    assert names(ties, GroupEvidence(ties, [0]).indirect(1)) == [BOB]


def test_loose_groups_follow_chains_of_coauthors(ties):
    assert loose_groups(ties, [0, 1, 2, 4, 5]) == [[0, 1, 2], [4], [5]]
    assert loose_groups(ties, [2, 3]) == [[2], [3]]
    assert loose_groups(ties, []) == []


def test_initials_stand_for_a_full_name_only_where_one_fits():
    ties = ties_of(("", "A. Arlow"), ("", ANN), ("", "Jun Wang"), ("", "Jian Wang"), ("", "J. Wang"))
    assert loose_groups(ties, range(5)) == [[0, 1], [2], [3], [4]]
    assert names(ties, ties.teams[0]) == [ANN]


def test_works_without_coauthors_or_venues_score_nothing():
    ties = ties_of(("",), ("",))
    assert allocation_likelihood(ties, [[0]]).tolist() == [[0], [0]]
    assert GroupEvidence(ties, [0]).venues(1) == []


def test_the_dendrogram_averages_the_distances_of_the_rules(ties):
    by_venue = RuleSettings({"venue": 4.0}, "average", 0.5)
    assert dendrogram(ties.batch, [[0, 1, 2], [3], [4]], by_venue) == [(0, 1, pytest.approx(1 / 3)), (2, 3, 1)]
    assert dendrogram(ties.batch, [[0]], by_venue) == []


def test_the_dendrogram_keeps_apart_what_users_set_apart():
    works = [work(f"w{side}", author("Wei Zhang", claim=Claim(sides=(side,))), venue="Notes") for side in (1, -1)]
    joins = dendrogram(Batch([first_authors(works)]), [[0], [1]], RuleSettings({"venue": 4.0}, "average", 0.5))
    assert joins == [(0, 1, 1)]
