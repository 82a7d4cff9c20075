import re

import httpx
import pytest

from harvester import Settings
from harvester.errors import UsageError
from harvester.web.access import Access

TOKENS = {"Mina": "made-up-token-of-mina", "Jonas": "made-up-token-of-jonas"}
KEEP = {"kind": "keep", "mentions": [{"record": "b0", "position": 0}]}
ELSEWHERE = "https://elsewhere.example"


def client(site, **headers):
    return httpx.Client(base_url=site.url, headers=headers, timeout=60)


def csrf_of(browser):
    return re.search(r'name="csrf-token" content="(\w+)"', browser.get("/harvests").text)[1]


@pytest.fixture
def locked(serve, namesakes_path):
    return serve(namesakes_path, tokens=TOKENS, hosts=["authors.example"])


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.7", "localhost.example"])
def test_other_addresses_need_a_token_or_read_only_mode(host):
    with pytest.raises(UsageError, match="HARVESTER_TOKENS"):
        Access(host)
    assert Access(host, tokens=TOKENS).needs_token
    assert not Access(host, read_only=True).needs_token


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"public_hosts": ["authors.example"]}, "would let others"),
        ({"public_hosts": ["https://authors.example"]}, "takes names"),
        ({"tokens": {"Mina": "short"}}, "16"),
        ({"tokens": dict.fromkeys("ab", TOKENS["Mina"])}, "same access token"),
    ],
)
def test_unsafe_settings_are_refused(given, words):
    with pytest.raises(UsageError, match=words):
        Access(**given)


def test_tokens_come_from_a_variable_and_stay_out_of_messages(monkeypatch):
    monkeypatch.setenv("HARVESTER_TOKENS", "Mina Seo:first-secret, Jonas:second-secret")
    monkeypatch.setenv("HARVESTER_HOSTS", "a.example, b.example")
    settings = Settings.load()
    assert settings.tokens == {"Mina Seo": "first-secret", "Jonas": "second-secret"}
    assert settings.hosts == ["a.example", "b.example"] and "secret" not in repr(settings)
    monkeypatch.setenv("HARVESTER_TOKENS", "nameless-secret")
    with pytest.raises(UsageError, match="name:token") as refusal:
        Settings.load()
    assert "secret" not in str(refusal.value)


def test_unknown_hosts_and_unguarded_proxies_are_refused(site, locked):
    assert client(site, host="localhost:1").get("/api/decisions").status_code == 200
    for host in ("elsewhere.example", "127.0.0.1.example", "localhost@elsewhere.example", "[bad"):
        assert client(site, host=host).get("/harvests").status_code == 400
    assert client(site, forwarded="for=192.0.2.7").get("/api/decisions").status_code == 403
    assert client(locked, host="authors.example").get("/sign-in").status_code == 200


def test_a_browser_s_write_needs_the_own_origin_and_the_page_s_token(site):
    token = {"x-csrf-token": csrf_of(client(site))}
    for headers in ({"origin": ELSEWHERE, **token}, {"origin": "null", **token}, {"origin": site.url}):
        assert client(site, **headers).post("/api/decisions", json=KEEP).status_code == 403
    assert site.store.decisions.history() == []
    assert client(site, origin=site.url, **token).post("/api/decisions", json=KEEP).status_code == 200


def test_a_token_gives_decisions_their_author(locked):
    for stranger in (client(locked), client(locked, authorization="Bearer not-a-token-of-anyone")):
        assert stranger.post("/api/decisions", json=KEEP).status_code == 401
        assert stranger.get("/api/decisions", params={"token": TOKENS["Mina"]}).status_code == 401
        assert stranger.get("/api/reconcile").status_code == 401
    client(locked, authorization=f"Bearer {TOKENS['Mina']}").post("/api/decisions", json=KEEP)
    client(locked, authorization=f"Bearer {TOKENS['Jonas']}").post("/api/decisions/1/undo")
    assert [(each.who, each.undone_by) for each in locked.store.decisions.history()] == [("Mina", "Jonas")]


def test_a_session_s_cookie_is_guarded_and_ends_with_signing_out(locked):
    browser = client(locked, origin=locked.url)
    answer = browser.post("/sign-in", data={"token": TOKENS["Mina"], "to": "//elsewhere.example"})
    cookie = answer.headers["set-cookie"]
    assert answer.headers["location"] == "/"
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie and TOKENS["Mina"] not in cookie
    assert browser.post("/api/decisions", json=KEEP).status_code == 403
    assert browser.post("/api/decisions", json=KEEP, headers={"x-csrf-token": csrf_of(browser)}).status_code == 200
    browser.post("/sign-out")
    assert client(locked, cookie=cookie.partition(";")[0]).get("/api/decisions").status_code == 401
    proxied = client(locked, origin="https://authors.example").post("/sign-in", data={"token": TOKENS["Mina"]})
    assert "Secure" in proxied.headers["set-cookie"]


def test_signing_in_and_out_in_the_browser(locked, page):
    page.expected_statuses.add(403)
    page.goto(f"{locked.url}/harvests")
    for token, shown in (("wrong", "not a token of this server"), (TOKENS["Jonas"], "Jonas")):
        page.get_by_label("Access token").fill(token)
        page.get_by_role("button", name="Sign in").click()
        page.get_by_text(shown).wait_for()
    assert page.url == f"{locked.url}/harvests"
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("**/sign-in")


def test_read_only_mode_refuses_every_write_and_all_curating(serve, namesakes_path):
    public = client(serve(namesakes_path, read_only=True, tokens=TOKENS), authorization=f"Bearer {TOKENS['Mina']}")
    paths = public.get("/api/openapi.json").json()["paths"]
    writes = [path for path, methods in paths.items() if "post" in methods and not path.startswith("/api/reconcile")]
    assert "/api/decisions" in writes and "Wei Zhang" in public.get("/").text
    assert {public.post(path, json=KEEP).status_code for path in writes} == {403}
    for path in ("review", "history", "workbench", "harvests/", "api/decisions", "api/runs", "api/schedules"):
        answer = public.get(f"/{path}")
        assert answer.status_code == 403 and "read-only" in answer.text


def test_only_reconciling_takes_calls_from_other_origins(site, serve, namesakes_path):
    public, refine = serve(namesakes_path, read_only=True), "http://127.0.0.1:3333"
    for server, origin, path, allowed in [
        (site, refine, "/api/reconcile", refine),
        (site, ELSEWHERE, "/api/reconcile", None),
        (site, refine, "/api/decisions", None),
        (public, ELSEWHERE, "/api/reconcile", "*"),
        (public, ELSEWHERE, "/api/authors", None),
    ]:
        for method in ("OPTIONS", "POST"):
            answer = client(server, origin=origin).request(method, path, data={"queries": "{}"})
            assert (answer.headers.get("access-control-allow-origin"), answer.is_success) == (allowed, bool(allowed))


def test_every_answer_has_the_policy_and_errors_fit_their_place(site):
    for path, status, kind in [
        ("/harvests", 200, "text/html"),
        ("/static/api.js", 200, "javascript"),
        ("/nowhere", 404, "text/html"),
        ("/harvests?page=x", 422, "text/html"),
        ("/api/nowhere", 404, "json"),
        ("/static/%2e%2e/app.py", 404, "text/html"),
    ]:
        answer = client(site).get(path)
        assert answer.status_code == status and kind in answer.headers["content-type"]
        policy = answer.headers["content-security-policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
        assert answer.headers["x-content-type-options"] == "nosniff"


@pytest.mark.parametrize("path", ["/api/decisions", "/api/harvests/import", "/sign-in"])
def test_large_bodies_are_refused_even_in_chunks(serve, namesakes_path, path):
    sender, chunks = client(serve(namesakes_path, upload_megabytes=1)), [b" " * 2**16] * 17
    for content in (b"".join(chunks), iter(chunks)):
        answer = sender.post(path, content=content, headers={"content-type": "application/json"})
        assert answer.status_code == 413 and "1 MB" in answer.text
    assert sender.get("/api/harvests").json() == []
