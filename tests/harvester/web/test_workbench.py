import re

import httpx
import pytest
from playwright.sync_api import expect

from tests.harvester.workbench.world import MARKUP_NAME, MARKUP_TITLE, crowd, doubtful_records, profile_of, store_of

ICE = "Glacier retreat in the fjords"


@pytest.fixture
def bench(serve, tmp_path, page):
    """The store, with the cardiologist's workbench open."""
    return open_bench(page, serve(store_of(tmp_path, doubtful_records())), "h0")


def open_bench(page, site, record_id):
    page.goto(f"{site.url}/workbench/{profile_of(site.store, record_id)}")
    settled(page)
    return site.store


def settled(page):
    expect(page.locator("#workbench")).to_have_attribute("aria-busy", "false", timeout=60_000)


def press(page, view, name):
    page.locator(f"#{view}").get_by_role("button", name=name).first.click()
    settled(page)


def test_a_move_in_the_relation_view_refreshes_the_scores_and_is_undone_in_the_log(page, bench):
    heart = profile_of(bench, "h0")
    expect(page.locator(".wb-link.chosen")).to_contain_text("likelihood 0.20")
    expect(page.locator(".wb-link.chosen")).to_contain_text("Heart Medicine has 100% of its works")
    press(page, "relation", f"Move to #{heart}")
    assert profile_of(bench, "bridges") == heart
    expect(page.locator("#counts")).to_have_text("11 works · 5 profiles (3 of one unconfirmed work) · 3 doubtful")
    # Each of the three now shares only its venue with one of the other three works.
    expect(page.get_by_role("img", name="likelihood from 0.20 to 0.73")).to_be_visible()

    expect(page.locator("#log")).to_contain_text(f"Moved “{MARKUP_TITLE}”: by")
    press(page, "log", "Undo")
    assert profile_of(bench, "bridges") != heart
    expect(page.locator("#counts")).to_have_text("11 works · 6 profiles (4 of one unconfirmed work) · 4 doubtful")
    expect(page.locator("#log")).to_contain_text("Undone")


def test_a_work_is_taken_out_in_the_temporal_view_and_put_back_from_the_notice(page, bench):
    heart = profile_of(bench, "h0")
    expect(page.locator("#temporal .wb-cell text")).to_have_text(["?", "V", "V", "V"])
    press(page, "temporal", "Mortality of patients")
    press(page, "temporal", f"Not by #{heart}")
    assert profile_of(bench, "h2") != heart
    expect(page.locator("#temporal .wb-cell")).to_have_count(3)

    page.get_by_role("button", name="Undo", exact=True).click()
    expect(page.locator("#temporal .wb-cell")).to_have_count(4)
    assert profile_of(bench, "h2") == heart


def test_a_selection_in_the_group_view_becomes_a_profile_by_keyboard(page, bench):
    page.locator("#group .wb-arc.loose[tabindex='0']").focus()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator(".wb-doubt.chosen")).to_contain_text(ICE)
    for key in ("Tab", "Tab", "Space", "ArrowRight", "Space"):
        page.keyboard.press(key)
    expect(page.locator("#group").get_by_role("checkbox", checked=True)).to_have_count(2)
    page.get_by_role("button", name="Make a new profile").press("Enter")
    settled(page)
    assert profile_of(bench, "ice") == profile_of(bench, "tax")
    expect(page.locator("#counts")).to_have_text("11 works · 5 profiles (2 of one unconfirmed work) · 2 doubtful")
    expect(page.locator("section:has(#group) :focus")).to_have_count(1)


def test_a_decision_gives_another_work_a_link_and_its_undo_leaves_that_work_chosen(page, bench):
    press(page, "relation", ICE)
    press(page, "relation", "Keep as its own profile")
    expect(page.locator(".wb-doubt.chosen")).to_have_count(1)
    press(page, "relation", "Taxes on imported grain")
    expect(page.locator(".wb-link.chosen")).to_contain_text(re.compile("likelihood 0.80.*Jun Li"))
    press(page, "log", "Undo")
    expect(page.locator(".wb-doubt.chosen")).to_contain_text("Taxes on imported grain")


def test_the_workbench_follows_a_lone_work_into_its_new_profile(page, serve, tmp_path):
    store = open_bench(page, serve(store_of(tmp_path, doubtful_records())), "bridges")
    press(page, "relation", "Move to")
    expect(page).to_have_url(re.compile(f"/workbench/{profile_of(store, 'h0')}$"))
    press(page, "log", "Undo")
    expect(page.locator("#counts")).to_have_text("11 works · 6 profiles (4 of one unconfirmed work) · 4 doubtful")


def test_markup_stays_text(page, bench):
    expect(page.locator(".wb-doubt.chosen")).to_contain_text(MARKUP_TITLE)
    expect(page.locator(".wb-doubt.chosen")).to_contain_text(MARKUP_NAME)
    expect(page.locator("#tree svg text", has_text="Bridges <marquee")).to_have_count(1)
    expect(page.locator("#temporal svg title", has_text=MARKUP_TITLE)).to_have_count(1)
    press(page, "relation", "Move to")
    expect(page.locator("marquee, [onload], [onstart]")).to_have_count(0)


def test_it_fits_a_phone(page, bench):
    page.set_viewport_size({"width": 360, "height": 740})
    page.reload()
    settled(page)
    expect(page.locator("#relation")).to_contain_text("소네트와 인쇄업자")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_two_thousand_mentions_are_paged_and_capped_and_can_be_merged(page, serve, tmp_path):
    open_bench(page, serve(store_of(tmp_path, crowd())), "p0-0")
    expect(page.locator("#counts")).to_contain_text("2,000 works · 100 profiles")
    expect(page.locator("#group .wb-arc")).to_have_count(40)
    expect(page.locator("#group")).to_contain_text("The rings leave out")
    expect(page.locator("#tree .wb-leaf")).to_have_count(30)
    press(page, "relation", "Next profiles")
    expect(page.locator("#relation")).to_contain_text(re.compile(r"\d+–\d+ of 100 profiles"))
    assert page.locator("#workbench *").count() < 2000
    press(page, "twins", "Merge")
    expect(page.locator("#counts")).to_contain_text("2,000 works · 99 profiles")


def test_the_api_answers_for_a_profile_that_exists(site):
    profile = profile_of(site.store, "b0")
    answer = httpx.get(f"{site.url}/api/workbench/{profile}").json()
    assert [len(found["mentions"]) for found in answer["profiles"]] == [4, 3]
    assert httpx.get(f"{site.url}/api/workbench/999").status_code == 404
