import json

import pytest
from playwright.sync_api import expect

from tests.builders import record

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def harvests(growing, site, page):
    expect.set_options(timeout=60_000)
    growing.put(*range(7))
    page.goto(f"{site.url}/harvests")
    return page


def ask(page, words, *sources):
    page.get_by_label("Words").fill(words)
    page.get_by_text("Sources, kinds").click()
    for source in sources:
        page.get_by_label(source, exact=True).check()


def test_a_harvest_shows_its_progress_and_what_failed(growing, harvests):
    growing.stall_at = 3
    growing.errors["second", 0] = f"closed {MARKUP}"
    ask(harvests, MARKUP, "growing", "second")
    harvests.get_by_role("button", name="Start harvest").click()
    expect(harvests.locator("#jobs")).to_contain_text("3 of 7")
    growing.may_go_on.set()
    expect(harvests.locator("#jobs")).to_contain_text("7 records: 7 new")
    expect(harvests.locator("#runs .failure")).to_contain_text(f"closed {MARKUP}")
    assert harvests.locator("main img").count() == 0


def test_an_uploaded_file_is_taken_back_and_restored(site, harvests):
    content = json.dumps(record("k1", "Kelp forests", ["Ada Quill"])).encode()
    harvests.get_by_label("Export files").set_input_files({"name": "실적.jsonl", "mimeType": "", "buffer": content})
    harvests.get_by_role("button", name="Import", exact=True).click()
    expect(harvests.locator("#jobs")).to_contain_text("1 record: 1 new")
    expect(harvests.locator("#runs strong").first).to_have_text("실적.jsonl")
    harvests.get_by_label("Take back run 2").press("Enter")
    expect(harvests.get_by_label("Restore run 2")).to_be_focused()
    assert site.store.authors("Ada Quill") == []
    harvests.keyboard.press("Enter")
    expect(harvests.get_by_label("Take back run 2")).to_be_visible()
    assert len(site.store.authors("Ada Quill")) == 1


def test_a_schedule_is_added_and_removed(growing, site, harvests):
    harvests.expected_statuses.add(400)
    ask(harvests, "kelp", "growing")
    harvests.get_by_label("Repeat").select_option("cron")
    harvests.get_by_label("Name of the schedule").fill("Kelp")
    for line, shown in (("Mondays", "needs five fields"), ("0 3 * * 1", "No worker is running")):
        harvests.get_by_role("textbox", name="Cron line").fill(line)
        harvests.get_by_role("button", name="Add schedule").click()
        expect(harvests.get_by_text(shown)).to_be_visible()
    assert [(each.cron, each.sources) for each in site.store.schedules.list()] == [("0 3 * * 1", ["growing"])]
    harvests.on("dialog", lambda dialog: dialog.accept())
    harvests.get_by_label("Remove Kelp").click()
    expect(harvests.locator("#schedules")).to_contain_text("None yet")
