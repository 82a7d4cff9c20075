"""Ids for records that have none."""

import hashlib
import json

import msgspec

from harvester.records import Record
from harvester.sources.record_size import check_authors


def content_id(content: object) -> str:
    """The same for the same record or JSON value, so that unrelated files never overwrite each other."""
    if isinstance(content, Record):
        check_authors(content)
    plain = msgspec.to_builtins(content) if isinstance(content, msgspec.Struct) else content
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:20]
