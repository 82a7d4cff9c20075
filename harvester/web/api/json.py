"""Answers with results as JSON, and describes them to OpenAPI."""

from collections.abc import Mapping
from typing import Any

import msgspec
from fastapi import Response


class Failure(msgspec.Struct):
    status: int
    message: str


def as_json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, media_type="application/json")


def documented(result: Any) -> dict[int | str, dict[str, Any]]:
    """For a route's decorator: `responses=documented(Profile)`."""
    return {200: {"content": _content(result)}, "4XX": {"description": "Refused", "content": _content(Failure)}}


def _content(result: Any) -> dict[str, Any]:
    (schema,), components = msgspec.json.schema_components([result], ref_template="{name}")
    return {"application/json": {"schema": _inlined(schema, components)}}


def _inlined(schema: Any, components: Mapping[str, Any]) -> Any:
    """A route cannot add to the document's shared components, so each schema stands alone."""
    if isinstance(schema, list):
        return [_inlined(item, components) for item in schema]
    if not isinstance(schema, dict):
        return schema
    if "$ref" in schema:
        return _inlined(components[schema["$ref"]], components)
    return {key: _inlined(value, components) for key, value in schema.items()}
