"""Decisions and undo."""

from collections.abc import Callable
from typing import Annotated

from fastapi import APIRouter, Query, Response
from msgspec import Struct

from harvester.api import Harvester
from harvester.decide import Decisions, Seen
from harvester.results import Decided, Decision
from harvester.web.api.decision_bodies import Asked, Remarks
from harvester.web.api.json import as_json, documented
from harvester.web.background import Background, Working
from harvester.web.context import Store, Visiting

router = APIRouter(tags=["decisions"])


class DecisionPage(Struct):
    decisions: list[Decision]
    total: int


@router.get("/decisions", responses=documented(DecisionPage))
def history(
    store: Store,
    profile: int | None = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 50,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
) -> Response:
    """The newest first, undone ones too. The header `X-Seen` marks the state of the decisions."""
    seen = store.decisions.seen()
    page = store.decisions.history(profile, limit=limit, offset=offset)
    return _marked(DecisionPage(page, store.decisions.count(profile)), seen)


@router.post("/decisions", responses=documented(Decided))
def decide(asked: Asked, store: Store, visitor: Visiting, background: Working) -> Response:
    """Answers 409 if it contradicts a decision, or if someone has changed one of its profiles since `seen`."""
    return _write(store, background, asked.seen, lambda decisions: asked.make(decisions, visitor.name))


@router.post("/decisions/{decision_id}/undo", responses=documented(Decided))
def undo(
    decision_id: int, store: Store, visitor: Visiting, background: Working, remarks: Remarks | None = None
) -> Response:
    said = remarks or Remarks()
    return _write(store, background, said.seen, lambda d: d.undo(decision_id, by=visitor.name, note=said.note))


def _write(
    store: Harvester, background: Background, mark: str | None, make: Callable[[Decisions], Decided]
) -> Response:
    seen = store.decisions.seen() if mark is None else Seen.parse(mark)
    decided = make(store.decisions.having(seen))
    background.refresher.wake()
    return _marked(decided, seen)


def _marked(value: object, seen: Seen) -> Response:
    answer = as_json(value)
    answer.headers["X-Seen"] = str(seen)
    return answer
