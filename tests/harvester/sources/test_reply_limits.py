"""Replies past the limits, from a loopback server."""

import gzip
import json
import zlib
from contextlib import ExitStack
from itertools import chain, repeat

import httpx
import pytest

from harvester.errors import SourceError
from harvester.normalize.affiliations import download
from harvester.sources import bodies
from harvester.sources.limits import MB
from tests.harvester.sources.capped import capped
from tests.loopback import Answer, serve

TOO_LARGE = "the reply is larger than the limit of 64 MB"


def endless(start=b""):
    return chain([start] * bool(start), repeat(b" " * MB))


def packed_without_end():
    packer = zlib.compressobj(wbits=31)
    start, more = (packer.compress(b" " * MB) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    return chain([start], repeat(more * 100))


def test_a_harvest_names_the_limit_that_each_site_is_past(tmp_path, monkeypatch):
    works = [{"id": f"W{number}", "title": title} for number, title in enumerate(["Kept", "x" * MB, "Kept"])]
    answers = {
        "crossref": (Answer(endless()), TOO_LARGE),
        "arxiv": (Answer(packed_without_end(), headers={"Content-Encoding": "gzip"}), TOO_LARGE),
        "osti": (Answer(b"[" * MB), "nested deeper than the limit of 100 levels"),
        "dblp": (Answer(b"<a>" * MB), "nested deeper than the limit of 256 levels"),
        "openalex": (Answer({"meta": {"count": 3}, "results": works}), "100,000 characters in a title"),
    }
    with ExitStack() as servers:
        for name, (answer, _) in answers.items():
            server = servers.enter_context(serve(lambda _, answer=answer: answer))
            monkeypatch.setenv(f"HARVESTER_{name.upper()}_URL", server.url)
        monkeypatch.setenv("HARVESTER_DB", str(tmp_path / "store.db"))
        done = capped("harvest", "kilns", *(f"--source={name}" for name in answers))
    lines = (done.stdout + done.stderr).splitlines()
    untold = [name for name, (_, cause) in answers.items() if not any(name in line and cause in line for line in lines)]
    assert (done.returncode, untold) == (3, []), lines


def body_of(answer, limit=MB, seconds=60):
    with serve(lambda _: answer) as server, httpx.stream("GET", server.url) as response:
        return b"".join(bodies.body_chunks(response, limit, seconds))


@pytest.mark.parametrize(("encoding", "window"), [("gzip", 31), ("deflate", 15), ("deflate", -15)])
def test_a_compressed_reply_is_whole_up_to_the_limit(encoding, window):
    answer = Answer(zlib.compress(b"x" * 3 * MB, wbits=window), headers={"Content-Encoding": encoding})
    assert body_of(answer, 3 * MB) == b"x" * 3 * MB
    with pytest.raises(SourceError, match="larger than the limit of 2 MB"):
        body_of(answer, 2 * MB)


def test_bytes_that_unpack_to_nothing_count_too():
    with pytest.raises(SourceError, match="larger than the limit"):
        body_of(Answer(endless(gzip.compress(b"{}")), headers={"Content-Encoding": "gzip"}))


def test_a_reply_that_outlasts_its_time():
    with pytest.raises(SourceError, match="takes longer than the limit"):
        body_of(Answer(repeat(b" ")), seconds=0)


@pytest.mark.parametrize("path", ["/release", "/dump"])
def test_an_endless_ror_download(tmp_path, monkeypatch, path):
    monkeypatch.setattr(bodies, "MAX_DOCUMENT_BYTES", MB)
    monkeypatch.setattr(download, "MAX_ROR_DOWNLOAD_BYTES", MB)

    def respond(asked):
        if asked.path == "/latest":
            return Answer(endless(), 302, {"Location": "/release"})
        release = {"files": [{"links": {"self": f"{server.url}/dump"}, "checksum": ""}]}
        return Answer(endless() if asked.path == path else json.dumps(release))

    with serve(respond) as server, pytest.raises(SourceError, match="larger than the limit of 1 MB"):
        download.update_registry(tmp_path, url=f"{server.url}/latest")
