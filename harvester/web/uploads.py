"""Keeps an uploaded file in a folder of its own until its job is over."""

import re
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi import Request
from fastapi.concurrency import run_in_threadpool

from harvester.errors import UsageError

_PREFIX = "harvester-upload-"
_FOLDER = re.compile(rf"\S*{_PREFIX}\w+[/\\]")
_LONGEST_NAME = 60


async def receive_file(request: Request, name: str, held: ExitStack) -> Path:
    """The name is only a label: whatever it says, the file lands in the new folder."""
    if request.headers.get("content-type", "").startswith("multipart/"):
        raise UsageError("send the file itself as the body, not a form")
    label = re.sub(r"[^\w.-]+", "_", re.split(r"[/\\]", name)[-1])[-_LONGEST_NAME:].strip(".")
    path = Path(held.enter_context(TemporaryDirectory(prefix=_PREFIX))) / (label or "upload")
    with path.open("wb") as file:
        async for chunk in request.stream():
            await run_in_threadpool(file.write, chunk)
    if not path.stat().st_size:
        raise UsageError("the file is empty")
    return path


def without_folder(text: str) -> str:
    """To whoever uploaded a file, its temporary folder means nothing."""
    return _FOLDER.sub("", text)
