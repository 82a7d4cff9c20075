"""Ids for records that have none."""

import hashlib
import json

import msgspec


def content_id(content: object) -> str:
    """The same for the same record or JSON value, so that unrelated files never overwrite each other."""
    plain = msgspec.to_builtins(content) if isinstance(content, msgspec.Struct) else content
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:20]
