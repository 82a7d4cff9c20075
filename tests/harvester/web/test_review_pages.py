from contextlib import closing

import pytest
from playwright.sync_api import expect

from harvester import Harvester
from harvester.results import MentionRef, Suspect
from harvester.store.authorships import mention_at
from harvester.store.database import Database
from harvester.store.moving import move_mentions
from harvester.web.pages.cases import grouped
from tests.builders import HEART_TITLES


@pytest.fixture
def misplace(serve, namesakes_path):
    """Puts works in the other Wei Zhang's profile, as if a method had erred."""

    def start(*records):
        with Harvester(namesakes_path) as store:
            chemist, doctor = (found.id for found in store.authors("Wei Zhang"))
            wrong = {"h": (1, chemist), "b": (0, doctor)}
            with closing(Database(store.location)) as database, database.writing() as connection:
                for record in records:
                    position, profile = wrong[record[0]]
                    move_mentions(connection, {mention_at(connection, MentionRef(record, position)).id: profile})
            store.resolve()
            store.refresh_review_queue()
        return serve(namesakes_path)

    return start


def sizes(site):
    return [found.works for found in site.store.authors("Wei Zhang")]


def press(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)


def test_a_doubtful_work_is_rejected_and_undone(misplace, page):
    site = misplace("h0")
    page.goto(f"{site.url}/review")
    doubted, rest = page.locator("#case section").all()
    expect(doubted).to_contain_text(HEART_TITLES[0])
    expect(doubted.locator(".reasons")).to_contain_text("against")
    expect(rest).to_contain_text("Solvangen")
    assert "Ferrowby" not in rest.inner_text() and "Elwick" not in rest.inner_text()
    press(page, "n")
    assert sizes(site) == [4, 3]
    expect(page.locator(".toast")).to_contain_text("taken out of the profile")
    press(page, "u")
    assert site.store.decisions.history()[0].undone
    expect(page.get_by_role("button", name="Undo last")).to_be_disabled()


def test_a_confirmed_work_leaves_the_queue_and_is_undone_in_the_history(misplace, page):
    site = misplace("h0")
    page.goto(f"{site.url}/review?cases=works")
    press(page, "y")
    assert [decision.kind for decision in site.store.decisions.history()] == ["keep"]
    expect(page.locator("[data-record=h0]")).to_have_count(0)
    page.get_by_role("link", name="History").click()
    expect(page.locator(".decisions li")).to_contain_text([HEART_TITLES[0]])
    page.wait_for_load_state()
    with page.expect_navigation():
        page.get_by_role("button", name="Undo decision 1").click()
    expect(page.locator(".decisions .undone")).to_have_count(1)
    page.get_by_role("link", name="#1").click()
    expect(page.locator("h1")).to_have_text("Wei Zhang")


def test_works_of_one_other_person_are_split_off_together(misplace, page):
    site = misplace("h0", "h1", "h2")
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto(f"{site.url}/review")
    expect(page.locator(".question h2")).to_have_text("Are these 3 works by this Wei Zhang?")
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    press(page, "n")
    assert sizes(site) == [4, 3]


def test_a_pair_is_merged_and_undone(misplace, page):
    site = misplace("h0")
    page.goto(f"{site.url}/review")
    press(page, "t")
    expect(page.locator("#case section").first.locator("mark")).to_contain_text(["Elwick", "Ferrowby"])
    press(page, "y")
    assert sizes(site) == [7]
    press(page, "u")
    assert len(sizes(site)) == 2


def test_a_pair_of_different_people_leaves_the_queue(misplace, page):
    site = misplace("h0")
    page.goto(f"{site.url}/review")
    press(page, "t")
    press(page, "n")
    assert (site.store.decisions.history()[0].kind, site.store.audit().pairs) == ("distinct", [])


def test_keys_move_through_the_queue_and_decide_nothing(misplace, page):
    site = misplace("h0", "b0")
    page.goto(f"{site.url}/review?at=99")
    for key, number in [("k", 1), ("ArrowRight", 2), ("s", 1), ("J", 2)]:
        page.keyboard.press("Control+y")
        press(page, key)
        expect(page.get_by_text(f"Case {number} of 2")).to_be_visible()
    assert site.store.decisions.history() == []


def test_two_groups_with_the_same_reason_are_not_taken_for_one():
    same = {"source": "", "position": 0, "person": 1, "suspicion": 0.9, "name": "", "title": "", "confirmed": False}
    suspects = [Suspect(record=record, group=2, why="little in common", **same) for record in "abcd"]
    assert [len(case) for case in grouped(suspects[:2])] == [2]
    assert [len(case) for case in grouped(suspects)] == [1, 1, 1, 1]
