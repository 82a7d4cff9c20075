"""A harvest or a schedule as a request states it. No field names an address or a file, and none can be added."""

from datetime import date
from typing import Annotated

from pydantic import Field

from harvester.collect.queries import checked_query
from harvester.errors import UsageError
from harvester.records import Kind
from harvester.sources import Query
from harvester.web.api.bodies import Body, Text

Year = Annotated[int, Field(ge=1000, le=9999)]


class Harvest(Body):
    words: Text = ""
    author: Text = ""
    institution: Text = Field("", description="A name or a ROR id.")
    orcid: Text = ""
    dois: list[Text] = []
    kinds: list[Kind] = []
    from_year: Year | None = None
    to_year: Year | None = None
    since: date | None = None
    limit: int | None = Field(None, ge=1, le=10**9, description="The most records to take from each source.")
    sources: list[Text] = Field([], description="By default, the search sites that are ready.")

    def query(self) -> Query:
        plain = self.model_dump(include=set(Harvest.model_fields) - {"dois", "kinds", "sources"})
        query = checked_query(Query(**plain, dois=tuple(self.dois), kinds=tuple(self.kinds)))
        for doi in query.dois:
            # Some sites take a DOI as part of the path, where this would lead out of their API.
            if ".." in doi.split("/"):
                raise UsageError(f"{doi!r} is not a DOI")
        if "everything" in query.needs() and not self.sources:
            raise UsageError("say what to harvest: words, an author, an institution, an ORCID or DOIs")
        return query


class Recurring(Harvest):
    name: Text
    cron: Text = Field("", description="Such as `0 3 * * 1`. Give this or `every`.")
    every: Text = Field("", description="Such as `6h` or `2w`.")
    zone: Text = Field("", description="Such as `Asia/Seoul`. By default, the server's.")


class Named(Body):
    name: Text
