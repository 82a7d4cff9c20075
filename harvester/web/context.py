"""What every route is given: the store, and who is asking."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from harvester.api import Harvester


@dataclass(frozen=True)
class Visitor:
    name: str
    """The author of their decisions; empty for the user who started the server."""
    can_write: bool
    """False in read-only mode, where no e-mail address, hidden profile or curating page is shown either."""


def _store(request: Request) -> Harvester:
    store: Harvester = request.app.state.store
    return store


def visitor_of(request: Request) -> Visitor:
    visitor: Visitor = getattr(request.state, "visitor", Visitor("", True))
    return visitor


Store = Annotated[Harvester, Depends(_store)]
Visiting = Annotated[Visitor, Depends(visitor_of)]
