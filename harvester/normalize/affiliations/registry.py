"""Keeps the ROR index in the user's data folder, as one file: a digest of the organisations, then MessagePack."""

import gc
import hashlib
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec
from msgspec import Raw, Struct

from harvester.errors import InputError, StoreError
from harvester.normalize.affiliations.index import Index, decode_organization, index_registry
from harvester.normalize.affiliations.ror_dump import read_organizations
from harvester.normalize.affiliations.scorer import MODEL
from harvester.normalize.affiliations.tables import built_in_files, read_tables, user_files
from harvester.normalize.affiliations.vocabulary import Vocabulary
from harvester.sources.files import InputFile

INDEX_FILE = "ror.index"
DIGEST_SIZE = hashlib.sha256().digest_size
KEYS_VERSION = 1
"""Raise it when the code makes other keys of a name: stored indexes are then rebuilt."""


class Stored(Struct):
    keys_made_with: str
    index: Raw


class Records(Struct):
    """What is kept of an index whose keys are out of date."""

    records: list[bytes]


def import_registry(path: Path, data_dir: Path) -> int:
    """Indexes a ROR dump in place of the last, and returns the number of organisations. On failure the last stays."""
    vocabulary = Vocabulary(read_tables(built_in_files() + user_files(data_dir)).words)
    with _without_garbage_collection():
        index = index_registry(read_organizations(path), vocabulary)
    try:
        _write(data_dir / INDEX_FILE, index, vocabulary)
    except OSError as error:
        raise StoreError(f"cannot write the ROR index to {data_dir}: {error.strerror or error}") from error
    return len(index.records)


def load_index(data_dir: Path, vocabulary: Vocabulary) -> Index:
    """The imported registry, or an empty index. It is rebuilt once if the word tables have changed since."""
    path = data_dir / INDEX_FILE
    if not path.exists():
        return Index()
    try:
        with _without_garbage_collection():
            stored = msgspec.msgpack.decode(memoryview(path.read_bytes())[DIGEST_SIZE:], type=Stored)
            if stored.keys_made_with == _keys_made_with(vocabulary):
                return msgspec.msgpack.decode(stored.index, type=Index)
            records = msgspec.msgpack.decode(stored.index, type=Records).records
            index = index_registry(list(map(decode_organization, records)), vocabulary)
    except (OSError, ValueError, msgspec.DecodeError) as error:
        raise _unreadable(path, error) from error
    with suppress(OSError):  # In a read-only folder it is rebuilt each time.
        _write(path, index, vocabulary)
    return index


def tables_fingerprint(data_dir: Path) -> str:
    """Changes when the tables, the scorer or the registry's content do. Reads only the head of the index."""
    digest = hashlib.sha256(str(KEYS_VERSION).encode())
    for path in (MODEL, *built_in_files(), *user_files(data_dir)):
        digest.update(hashlib.sha256(InputFile(path).read_bytes()).digest())
    path = data_dir / INDEX_FILE
    try:
        if path.exists():
            with path.open("rb") as file:
                digest.update(file.read(DIGEST_SIZE))
    except OSError as error:
        raise _unreadable(path, error) from error
    return digest.hexdigest()[:16]


def _keys_made_with(vocabulary: Vocabulary) -> str:
    return f"{KEYS_VERSION}:{vocabulary.digest}"


def _unreadable(path: Path, error: Exception) -> InputError:
    return InputError(f"{path}: the ROR index cannot be read ({error}); import the registry again, or delete the file")


def _write(path: Path, index: Index, vocabulary: Vocabulary) -> None:
    encode = msgspec.msgpack.encode
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{path.name}.{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(hashlib.sha256(encode(index.records)).digest())
            file.write(encode(Stored(_keys_made_with(vocabulary), Raw(encode(index)))))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The collector would walk the growing index again and again, and find no cycle."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
