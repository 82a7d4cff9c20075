"""One page of a long list."""

from dataclasses import dataclass, replace
from typing import Annotated, Self
from urllib.parse import urlencode

from fastapi import Query, Request

PageNumber = Annotated[int, Query(ge=1, le=10**6)]


@dataclass(frozen=True)
class Pager:
    request: Request
    number: int
    size: int

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    def last(self, total: int) -> int:
        return max(1, -(-total // self.size))

    def within(self, total: int) -> Self:
        """A decision may have shortened the list."""
        return replace(self, number=min(self.number, self.last(total)))

    def address(self, number: int) -> str:
        """Keeps the filters."""
        kept = [(name, value) for name, value in self.request.query_params.multi_items() if value and name != "page"]
        return f"?{urlencode([*kept, ('page', number)])}"
