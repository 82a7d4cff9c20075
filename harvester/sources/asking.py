"""Fits a query to one site."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from harvester.errors import SourceError
from harvester.sources.contract import Site, missing_abilities, missing_settings, setting_variable
from harvester.sources.query import Query


def query_for(site: Site, query: Query, names: Mapping[str, str], since: date | None = None) -> Query:
    """With the institution's name if the site takes no ROR id, and with `since` only if the site can use it."""
    if query.ror and "ror" not in site.abilities:
        known = (name for ror, name in names.items() if Query(institution=ror).ror == query.ror)
        query = replace(query, institution=next(known, "") or query.institution)
    return replace(query, since=(since or query.since) if "since" in site.abilities else None)


def check_ready(site: Site, query: Query) -> None:
    """Raises `SourceError` with all that the site lacks for this query."""
    causes = [f"set {setting_variable(site, setting.name)} ({setting.help})" for setting in missing_settings(site)]
    if abilities := missing_abilities(site, query):
        causes.append(f"cannot search by {' or '.join(abilities)}")
    if causes:
        raise SourceError("; ".join(causes))
