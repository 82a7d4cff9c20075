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
    """Whoever the guard has not identified is a member of the public."""
    visitor: Visitor = getattr(request.state, "visitor", Visitor("", can_write=False))
    return visitor


def mark_seen(request: Request) -> None:
    """Runs before a page reads the store, so that the mark is never newer than what the page shows."""
    if visitor_of(request).can_write:
        request.state.seen = str(_store(request).decisions.seen())


def is_under(request: Request, *paths: str) -> bool:
    return any(f"{request.scope['path']}/".startswith(f"{path}/") for path in paths)


Store = Annotated[Harvester, Depends(_store)]
Visiting = Annotated[Visitor, Depends(visitor_of)]
