"""Refuses query parameters that a route does not take, since a misspelt filter would else select everything."""

from collections.abc import Iterator

from fastapi import HTTPException, Request
from fastapi.dependencies.models import Dependant


async def refuse_unknown_parameters(request: Request) -> None:
    known = [*_parameters(request.scope["route"].dependant)]
    if unknown := set(request.query_params).difference(known):
        hint = f"choose from {', '.join(known)}" if known else "this route takes none"
        raise HTTPException(422, f"there is no parameter named {min(unknown)!r}; {hint}")


def _parameters(dependant: Dependant) -> Iterator[str]:
    for inner in dependant.dependencies:
        yield from _parameters(inner)
    yield from (parameter.alias for parameter in dependant.query_params)
