"""Turns results into pages. Templates escape all text."""

from pathlib import Path

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from harvester.web.context import visitor_of
from harvester.web.pages.wording import FILTERS

TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"), autoescape=True, undefined=StrictUndefined
)
TEMPLATES.filters.update(FILTERS)


def render(request: Request, template: str, status: int = 200, **values: object) -> HTMLResponse:
    shared = {"request": request, "visitor": visitor_of(request), "status": status}
    return HTMLResponse(TEMPLATES.get_template(template).render(shared | values), status)
