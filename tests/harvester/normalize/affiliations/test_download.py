import hashlib
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import httpx
import pytest

from harvester.errors import InputError, SourceError
from harvester.normalize.affiliations import AffiliationMatcher, import_registry, tables_fingerprint, update_registry


class Zenodo(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.agents.add(self.headers["User-Agent"])
        body = self.server.pages.get(self.path)
        self.send_response(302 if self.path == "/latest" else 404 if body is None else 200)
        self.send_header("Location", "/release")
        self.end_headers()
        self.wfile.write(body or b"")

    def log_message(self, *arguments):
        """Keeps the tests' output clean."""


def publish(server, content):
    file = {"links": {"self": f"{server.url}/dump"}, "checksum": f"md5:{hashlib.md5(content).hexdigest()}"}
    server.pages = {"/release": json.dumps({"files": [file | {"size": len(content)}]}).encode(), "/dump": content}


@pytest.fixture
def server(dump):
    with HTTPServer(("127.0.0.1", 0), Zenodo) as server:
        server.url, server.agents = f"http://127.0.0.1:{server.server_port}", set()
        publish(server, dump.read_bytes())
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_follows_the_redirect_and_imports(tmp_path, server, dump):
    progress = []
    count = update_registry(
        tmp_path / "data", url=f"{server.url}/latest", on_progress=lambda *step: progress.append(step)
    )
    assert count == 2
    assert AffiliationMatcher.open(tmp_path / "data").parse("Lorne University").institutions
    assert progress[-1] == (dump.stat().st_size, dump.stat().st_size)
    assert [agent.split()[0] for agent in server.agents] == ["author-harvester"]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda server: server.pages.update({"/dump": b"[]"}), "checksum"),
        (lambda server: server.pages.pop("/dump"), "HTTP 404"),
        (lambda server: server.pages.update({"/release": b"<html>"}), "does not describe a release"),
        (lambda server: server.pages.update({"/release": b'{"files": []}'}), "lists no file"),
        (lambda server: publish(server, b"[]"), "cannot be read: holds no organisations"),
    ],
)
def test_failure_leaves_the_old_index_and_no_litter(tmp_path, server, dump, spoil, message):
    data_dir = tmp_path / "data"
    import_registry(dump, data_dir)
    before = tables_fingerprint(data_dir)
    spoil(server)
    with pytest.raises(SourceError, match=message):
        update_registry(data_dir, url=f"{server.url}/latest")
    assert tables_fingerprint(data_dir) == before
    assert [path.name for path in data_dir.iterdir()] == ["ror.index"]


def test_bad_own_table_is_not_blamed_on_the_download(tmp_path, server):
    (tmp_path / "affiliation_tables").mkdir()
    (tmp_path / "affiliation_tables" / "ours.tsv").write_text("title\n")
    with pytest.raises(InputError, match="line 1"):
        update_registry(tmp_path, url=f"{server.url}/latest")


def test_time_out(tmp_path, server):
    def time_out(request):
        raise httpx.ReadTimeout("timed out")

    with pytest.raises(SourceError, match="timed out"):
        update_registry(tmp_path, url=server.url, transport=httpx.MockTransport(time_out))
