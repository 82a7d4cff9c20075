"""Writes a file so that it is there whole or not at all, and never over what is being read."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from shutil import copymode
from tempfile import TemporaryDirectory

from harvester.errors import UsageError


@contextmanager
def written_whole(target: Path) -> Iterator[Path]:
    """A path to write to, which takes the target's place if the block ends well."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".unfinished-", dir=target.parent) as folder:
        yield Path(folder, target.name)
        Path(folder, target.name).replace(target)


@contextmanager
def output_path(target: Path) -> Iterator[Path]:
    """As `written_whole`, for a path that a user named: a file keeps its permissions, and no folder is made."""
    if not _can_be_replaced(target):
        yield target
        return
    with written_whole(target) as draft:
        yield draft
        if target.exists():
            copymode(target, draft)


def refuse_to_overwrite(output: Path | None, *inputs: Path | None, because: str = "is being read") -> None:
    if output and output.exists() and any(path and path.exists() and output.samefile(path) for path in inputs):
        raise UsageError(f"{output} {because}; write to another file")


def refuse_to_overwrite_store(output: Path | None, store: str) -> None:
    refuse_to_overwrite(output, *(Path(store + end) for end in ("", "-wal", "-shm")), because="holds the store")


def _can_be_replaced(path: Path) -> bool:
    """Links, pipes and devices are written in place, and what cannot be written fails under its own name."""
    is_plain = not path.exists() or (path.is_file() and os.access(path, os.W_OK))
    return is_plain and not path.is_symlink() and os.access(path.parent, os.W_OK)
