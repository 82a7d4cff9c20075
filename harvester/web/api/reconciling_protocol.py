"""The messages of the reconciliation protocol, version 0.2."""

from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from harvester.errors import UsageError
from harvester.results import Search

MOST_QUERIES = 100


class Named(Struct):
    id: str
    name: str = ""


PERSON = Named("person", "Person")
PROPERTIES = [Named("institution", "Institution"), Named("orcid", "ORCID"), Named("topic", "Topic")]
Value = str | int | float | bool | Named | None


class Property(Struct):
    pid: str
    v: Value | list[Value]


class Query(Struct):
    query: str = ""
    limit: Annotated[int, Meta(ge=1)] = 10
    properties: list[Property] = []


class Candidate(Struct):
    id: str
    name: str
    description: str
    score: int
    match: bool
    type: list[Named]


class Candidates(Struct, omit_defaults=True):
    result: list[Candidate]
    error: str = ""
    """Why this query has no result. The others of its batch are answered all the same."""


class Suggestion(Named):
    description: str = ""


class Suggestions(Struct):
    result: list[Suggestion]


def read_queries(text: str) -> dict[str, Query]:
    try:
        queries = msgspec.json.decode(text, type=dict[str, Query])
    except (msgspec.DecodeError, RecursionError) as error:
        raise UsageError(f"`queries` is no batch of reconciliation queries: {error}") from None
    if len(queries) > MOST_QUERIES:
        raise UsageError(f"a batch takes {MOST_QUERIES} queries at most")
    return queries


def search_of(query: Query) -> Search:
    """Of several values of a property, the first counts."""
    given: dict[str, str] = {}
    for own in query.properties:
        if own.pid not in (known.id for known in PROPERTIES):
            raise UsageError(f"there is no property {own.pid!r}; choose from institution, orcid, topic")
        for text in filter(None, map(_text, own.v if isinstance(own.v, list) else [own.v])):
            given.setdefault(own.pid, text)
    return Search(
        query.query.strip(),
        institution=given.get("institution", ""),
        orcid=given.get("orcid", ""),
        topic=given.get("topic", ""),
    )


def manifest(root: str) -> dict[str, object]:
    """`root` is the server's address, with a closing slash."""
    service = f"{root}api/reconcile"
    return {
        "versions": ["0.2"],
        "name": "harvester author profiles",
        "identifierSpace": f"{root}authors/",
        "schemaSpace": f"{service}/schema/",
        "defaultTypes": [PERSON],
        "view": {"url": root + "authors/{{id}}"},
        "preview": {"url": service + "/preview?id={{id}}", "width": 400, "height": 140},
        "suggest": {
            kind: {"service_url": service, "service_path": f"/suggest/{kind}"} for kind in ("entity", "property")
        },
    }


def _text(value: Value) -> str:
    """A cell that is reconciled already comes as an entity, whose id serves if it is ROR's or ORCID's."""
    if isinstance(value, Named):
        return value.id if "ror.org/" in value.id or "orcid.org/" in value.id else value.name or value.id
    return "" if value is None else str(value).strip()
