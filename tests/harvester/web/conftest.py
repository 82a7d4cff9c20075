import os
import shutil
from contextlib import ExitStack
from threading import Thread

import pytest

from harvester import Harvester, Settings
from harvester.web.access import Access
from harvester.web.server import Server
from tests.builders import namesake_records, write_records

QUIET_CHROMIUM = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]
REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) =>
    console.error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`))"""


@pytest.fixture
def serve():
    """Starts real servers on loopback, with `.url` and `.store`. Further options are settings, such as `tokens`."""
    with ExitStack() as running:

        def start(store_path, *, read_only=False, schedules=False, **given):
            settings = Settings.load(**given)
            store = running.enter_context(Harvester(store_path, settings=settings))
            access = Access(read_only=read_only, tokens=settings.tokens, public_hosts=settings.hosts)
            server = Server(store, access, 0, schedules=schedules)
            server.store, server.thread = store, Thread(target=server.run, daemon=True)
            server.thread.start()
            running.callback(server.thread.join)
            running.callback(server.stop)
            return server

        yield start


@pytest.fixture
def namesakes_path(tmp_path):
    """A store of the two Wei Zhangs."""
    with Harvester(tmp_path / "namesakes.db") as store:
        store.import_files(write_records(tmp_path / "namesakes.jsonl", namesake_records()))
    return tmp_path / "namesakes.db"


@pytest.fixture
def site(serve, namesakes_path):
    return serve(namesakes_path)


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which(os.environ.get("CHROMIUM") or "chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs `chromium` on PATH, or its path in CHROMIUM")
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM) as b,
    ):
        yield b


@pytest.fixture
def page(browser):
    """Fails the test on a console error. Chromium logs each refused request as one, so a test that provokes a 409
    says so with `page.expected_statuses.add(409)`."""
    with browser.new_context() as context:
        page, errors = context.new_page(), []
        page.expected_statuses = set()
        page.add_init_script(REPORT_VIOLATIONS)
        page.on("console", lambda said: said.type == "error" and errors.append(f"{said.text} {said.location['url']}"))
        page.on("pageerror", lambda error: errors.append(str(error)))
        yield page
    expected = [f"responded with a status of {status}" for status in page.expected_statuses]
    assert [error for error in errors if not any(text in error for text in expected)] == []
