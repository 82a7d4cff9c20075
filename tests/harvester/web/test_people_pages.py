import httpx
import pytest
from playwright.sync_api import expect

from harvester import Harvester, MentionRef
from tests.builders import BATTERY_TITLES, HEART_TITLES, namesake_records, record, write_records

MARKUP = '"></title></svg><img src=x onerror=alert(1)> <blink>'


@pytest.fixture
def serve_records(serve, tmp_path):
    def start(records, **options):
        with Harvester(tmp_path / "own.db") as store:
            store.import_files(write_records(tmp_path / "own.jsonl", records))
        return serve(tmp_path / "own.db", **options)

    return start


def sizes(site):
    return [found.works for found in site.store.authors("Wei Zhang")]


def open_chemist(page, site):
    page.goto(f"{site.url}/authors/{site.store.authors('Wei Zhang')[0].id}")


def press(page, name):
    """For buttons that end in a new page."""
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()


def test_namesakes_are_found_told_apart_and_filtered(site, page):
    page.goto(site.url)
    page.get_by_label("Name", exact=True).fill("Zhang, Wei")
    press(page, "Search")
    expect(page.locator(".person .institution")).to_contain_text(["Lanmark", "Elwick"])
    expect(page.locator(".person .totals")).to_contain_text(["4 papers · 2018", "3 papers · 2019"])
    page.get_by_text("Filters").click()
    page.get_by_label("Topic", exact=True).fill("heart")
    press(page, "Search")
    page.get_by_role("link", name="Wei Zhang").click()
    expect(page.locator(".work-title")).to_have_text(HEART_TITLES[::-1])
    page.goto(f"{site.url}/?name=Wei+Zhang&kind=patent")
    page.get_by_role("link", name="Search without filters").click()
    expect(page.locator(".person")).to_have_count(2)


def test_ticked_profiles_are_merged_and_the_retired_id_redirects(site, page):
    chemist, doctor = site.store.authors("Wei Zhang")
    page.goto(f"{site.url}/?name=Wei+Zhang")
    for box in page.get_by_label("Select Wei Zhang").all():
        box.check()
    press(page, "Merge into one person")
    assert sizes(site) == [7]
    assert httpx.get(f"{site.url}/authors/{doctor.id}").headers["location"] == f"/authors/{chemist.id}"
    press(page, "Undo")
    assert sizes(site) == [4, 3]


@pytest.mark.parametrize(("button", "after"), [("Confirm", [4, 3]), ("Reject", [3, 3, 1]), ("Split off", [3, 3, 1])])
def test_a_work_is_decided_on_and_undone(site, page, button, after):
    open_chemist(page, site)
    page.get_by_label(BATTERY_TITLES[0]).check()
    press(page, button)
    assert sizes(site) == after
    expect(page.get_by_text("✓ Confirmed").first).to_be_visible(visible=button == "Confirm")
    press(page, "Undo decision 1")
    expect(page.locator(".decisions .undone")).to_have_count(1)
    assert sizes(site) == [4, 3]


def test_a_work_is_moved_from_the_keyboard_and_profiles_are_merged(site, page):
    open_chemist(page, site)
    page.get_by_label(BATTERY_TITLES[0]).focus()
    for key in ("Space", "Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    press(page, "Elwick")
    expect(page.locator(".work-title")).to_have_text(BATTERY_TITLES[:0:-1])
    press(page, "Undo decision 1")
    page.get_by_role("button", name="Merge").click()
    press(page, "Elwick")
    expect(page.locator(".work-title")).to_have_count(7)


def test_the_notice_warns_of_joined_co_authors(site, page):
    open_chemist(page, site)
    page.get_by_role("button", name="Merge").click()
    page.get_by_role("dialog").get_by_role("searchbox").fill("Ingrid Solvangen")
    press(page, "Ingrid Solvangen")
    expect(page.locator(".toast")).to_contain_text("this joins co-authors of one work")


def test_the_notice_leads_to_where_a_rejected_work_went(site, page):
    open_chemist(page, site)
    page.get_by_label(BATTERY_TITLES[0]).check()
    press(page, "Reject")
    page.locator(".toast").get_by_role("link", name=f"#{site.store.authors('Wei Zhang')[-1].id}").click()
    expect(page.locator(".work-title")).to_have_text([BATTERY_TITLES[0]])


def test_the_history_names_works_by_title_and_links_only_profiles(serve_records, page):
    site = serve_records([record("x", "Reply to [7] on kelp", ["Ada Quill"])])
    site.store.decisions.keep(MentionRef("x", 0))
    page.goto(f"{site.url}/history")
    expect(page.locator(".summary")).to_have_text("“Reply to (7) on kelp”: by Ada Quill #1")
    expect(page.locator(".summary a")).to_have_count(1)


def test_a_profile_is_explained_exported_renamed_and_hidden(site, page):
    open_chemist(page, site)
    page.get_by_role("button", name="Why is this here?").first.click()
    expect(page.locator(".reasons")).to_contain_text("Solvangen")
    with page.expect_download() as download:
        page.get_by_role("link", name="RIS").click()
    assert BATTERY_TITLES[0] in download.value.path().read_text()
    page.get_by_role("button", name="Rename…").click()
    page.get_by_label("Name to show").fill("장웨이")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("장웨이")
    press(page, "Hide")
    expect(page.get_by_text("This profile is hidden from")).to_be_visible()
    assert sizes(site) == [3]


def test_the_second_of_two_reviewers_is_told(site, page):
    page.expected_statuses.add(409)
    open_chemist(page, site)
    site.store.decisions.merge(*(found.id for found in site.store.authors("Wei Zhang")), by="Mina")
    page.get_by_label(BATTERY_TITLES[0]).check()
    page.get_by_role("button", name="Reject").click()
    expect(page.get_by_role("alert")).to_contain_text("Mina made decision 1")
    assert sizes(site) == [7]


def test_markup_stays_text_and_nothing_overflows_a_phone(serve_records, page):
    fields = {"year": 2020, "venue": "V" * 200, "url": "javascript:alert(1)", "keywords": ["k" * 90]}
    records = [record("x", "Kelp", ["Ada Quill"], "Reef Lab", **fields), *namesake_records()]
    # Cleaning drops tags, but not what only looks like one once it is unescaped.
    records[0]["title"] = records[0]["authors"][0]["affiliations"][0] = "Reef <svg/onload=alert(1) " + "w" * 120
    site = serve_records(records)
    ada = site.store.authors("Ada Quill")[0].id
    site.store.decisions.rename(ada, MARKUP, note=MARKUP)
    work = site.store.profile(ada).works[0]
    assert "<svg/onload" in work.title
    page.set_viewport_size({"width": 340, "height": 700})
    for path, text in [
        ("/", MARKUP),
        (f"/?name={MARKUP}&topic=absent", MARKUP),
        ("/history", MARKUP),
        (f"/works/{work.id}", "javascript:alert(1)"),
        (f"/authors/{ada}", work.title),
    ]:
        page.goto(site.url + path)
        expect(page.locator("main")).to_contain_text(text)
        assert page.locator("main img, blink, [onload], [href^=javascript]").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") == 340, path
    assert "<svg/onload" in page.locator(".timeline svg title").text_content()


def test_the_public_sees_no_e_mail_no_control_and_no_hidden_profile(serve_records, page):
    ada = {"name": "Ada Quill", "email": "ada@reef.example", "affiliations": ["Reef Lab, ada@reef.example"]}
    site = serve_records([record("x", "Kelp", [ada, "Bo Marsh"], year=2020)], read_only=True)
    profile, hidden = site.store.profile(site.store.authors("Ada Quill")[0].id), site.store.authors("Bo Marsh")[0].id
    site.store.decisions.hide(hidden)
    assert profile.identifiers["email"] == ["ada@reef.example"]
    for path in ("/", f"/authors/{profile.id}", f"/works/{profile.works[0].id}"):
        page.goto(site.url + path)
        assert "Ada Quill" in page.content() and "reef.example" not in page.content()
        controls = "[data-action], [data-undo], [name=work], [name=profile], [href^='/workbench'], [href='/review']"
        assert page.locator(f"{controls}, [href='/authors/{hidden}']").count() == 0
    assert httpx.get(f"{site.url}/authors/{hidden}").status_code == 404


def test_long_lists_are_paged_and_charts_count_by_kind(serve_records, page):
    ada = {"name": "Ada Quill", "orcid": "0000-0002-1825-0097"}
    kinds = ["patent"] * 2 + ["paper"] * 51
    site = serve_records([record(f"k{n}", f"Kelp {n}", [ada], kind=k, year=2020 + n % 2) for n, k in enumerate(kinds)])
    page.goto(f"{site.url}/authors/{site.store.authors()[0].id}?order=doubtful")
    expect(page.locator(".legend li")).to_have_text(["51 papers", "2 patents"])
    expect(page.locator(".overview td")).to_have_text(["26 papers, 1 patent", "25 papers, 1 patent"])
    page.get_by_role("link", name="Next").click()
    expect(page.locator(".work-title")).to_have_count(3)
    assert "order=doubtful" in page.url


def test_an_empty_store_says_what_to_do(serve, tmp_path):
    site = serve(tmp_path / "empty.db")
    for path, status, words in [
        ("/?name=&from_year=", 200, "no profiles yet"),
        ("/review", 200, "Nothing to review"),
        ("/history", 200, "No decision has been made"),
        ("/authors/7", 404, "Go to the search"),
        (f"/works/{10**30}", 404, "Go to the search"),
        ("/?orcid=junk", 400, 'name="orcid" value="junk"'),
        ("/?from_year=soon", 422, "from_year"),
    ]:
        answer = httpx.get(site.url + path)
        assert answer.status_code == status and words in answer.text, path
