"""Fetches the newest ROR dump from Zenodo."""

from __future__ import annotations

import hashlib
import tempfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec
from msgspec import Struct, field

from harvester.errors import InputError, SourceError, StoreError
from harvester.normalize.affiliations.registry import import_registry
from harvester.sources.limits import MAX_ROR_DOWNLOAD_BYTES, MAX_ROR_DOWNLOAD_SECONDS, LimitError

if TYPE_CHECKING:
    import httpx

ZENODO_URL = "https://zenodo.org/api/records/6347574"
USER_AGENT = "author-harvester (ROR dump download)"
TIMEOUT_SECONDS = 60

Progress = Callable[[int, int | None], None]


class Links(Struct):
    download: str = field(name="self")


class DumpFile(Struct):
    links: Links
    checksum: str
    key: str = ""
    size: int | None = None


class Release(Struct):
    files: list[DumpFile]


def update_registry(
    data_dir: Path,
    *,
    url: str = ZENODO_URL,
    transport: httpx.BaseTransport | None = None,
    on_progress: Progress | None = None,
) -> int:
    """Downloads, checks and imports the newest dump, and returns the number of organisations.

    `on_progress` gets the bytes so far and the total, if known. On any failure the old index stays.
    """
    try:
        data_dir.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=data_dir, prefix="download-") as folder:
            dump = Path(folder) / "ror-dump"
            _download(url, dump, transport, on_progress)
            return import_registry(dump, data_dir)
    except InputError as error:
        if not str(error).startswith(str(dump)):  # One of the user's tables is at fault.
            raise
        raise SourceError(f"ROR: the download cannot be read: {str(error).removeprefix(f'{dump}: ')}") from error
    except OSError as error:
        raise StoreError(f"cannot write to {data_dir}: {error.strerror or error}") from error


def _download(url: str, target: Path, transport: httpx.BaseTransport | None, on_progress: Progress | None) -> None:
    import httpx  # Slow to import, and matching does not need it.

    headers = {"User-Agent": USER_AGENT, "Accept-Encoding": "gzip"}
    try:
        with httpx.Client(transport=transport, headers=headers, timeout=TIMEOUT_SECONDS) as http:
            with closing(_get(http, url)) as response:
                file = _dump_file(response.raise_for_status())
            with closing(_get(http, file.links.download)) as response:
                _save(response.raise_for_status(), target, file, on_progress)
    except httpx.HTTPStatusError as error:
        raise SourceError(f"ROR: {error.request.url} answered HTTP {error.response.status_code}") from error
    except (httpx.HTTPError, httpx.InvalidURL, LimitError) as error:
        raise SourceError(f"ROR: the download from {url} failed: {str(error) or type(error).__name__}") from error


def _get(http: httpx.Client, url: str) -> httpx.Response:
    """Follows redirects itself, since httpx reads their bodies without a limit."""
    request = http.build_request("GET", url)
    for _ in range(http.max_redirects):
        response = http.send(request, stream=True)
        if response.next_request is None:
            return response
        response.close()
        request = response.next_request
    raise LimitError(f"it is redirected more than the limit of {http.max_redirects} times")


def _dump_file(response: httpx.Response) -> DumpFile:
    from harvester.sources.bodies import read_body

    try:
        files = msgspec.json.decode(read_body(response), type=Release).files
    except (ValueError, RecursionError) as error:
        raise SourceError(f"ROR: {response.url} does not describe a release: {error}") from error
    if not files:
        raise SourceError(f"ROR: the release at {response.url} lists no file")
    return next((file for file in files if file.key.endswith(".zip")), files[0])


def _save(response: httpx.Response, target: Path, file: DumpFile, on_progress: Progress | None) -> None:
    from harvester.sources.bodies import body_chunks

    digest = hashlib.md5(usedforsecurity=False)
    with target.open("wb") as output:
        for chunk in body_chunks(response, MAX_ROR_DOWNLOAD_BYTES, MAX_ROR_DOWNLOAD_SECONDS):
            output.write(chunk)
            digest.update(chunk)
            if on_progress:
                on_progress(output.tell(), file.size)
    if digest.hexdigest() != file.checksum.lower().removeprefix("md5:"):
        raise SourceError(f"ROR: the download's checksum is md5:{digest.hexdigest()}, not {file.checksum}; try again")
