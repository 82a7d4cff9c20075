"""Keeps the ROR index in the user's data folder."""

import hashlib
from pathlib import Path

import msgspec

from harvester.normalize.affiliations.ror_dump import read_organizations
from harvester.normalize.affiliations.tables import built_in_files, user_files


def import_registry(path: Path, data_dir: Path) -> int:
    organizations = read_organizations(path)
    data_dir.mkdir(parents=True, exist_ok=True)
    (data_dir / "ror.index").write_bytes(msgspec.msgpack.encode(organizations))
    return len(organizations)


def tables_fingerprint(data_dir: Path) -> str:
    digest = hashlib.sha256()
    for path in built_in_files() + user_files(data_dir):
        digest.update(path.read_bytes())
    if (index := data_dir / "ror.index").exists():
        digest.update(str(index.stat().st_mtime_ns).encode())
    return digest.hexdigest()[:16]
