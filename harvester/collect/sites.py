"""Harvests sites."""

import logging
from collections.abc import Sequence
from contextlib import closing

import httpx

from harvester.collect.intake import Intake
from harvester.errors import UsageError
from harvester.progress import Progress
from harvester.registry import Registry
from harvester.results import Run
from harvester.sources import Query, Site, missing_abilities, missing_settings, setting_variable
from harvester.sources.events import Fetched
from harvester.sources.harvesting import harvest_pages

log = logging.getLogger(__name__)


def check_query(query: Query) -> None:
    if not (query.words.strip() or query.author.strip()):
        raise UsageError("say what to harvest: some words, an author, or both")
    if query.from_year and query.to_year and query.from_year > query.to_year:
        raise UsageError(f"the first year, {query.from_year}, is after the last, {query.to_year}")
    if query.limit is not None and query.limit < 1:
        raise UsageError("the limit must be at least 1")


def choose_sites(registry: Registry, names: Sequence[str], query: Query) -> list[Site]:
    """The named sites, or else all that are ready for this query."""
    if names:
        return [registry.site(name) for name in dict.fromkeys(names)]
    ready = []
    for site in registry.sites():
        if settings := missing_settings(site):
            variables = ", ".join(setting_variable(site, setting.name) for setting in settings)
            log.warning("%s is left out: set %s to use it", site.name, variables)
        elif abilities := missing_abilities(site, query):
            log.warning("%s is left out: it cannot search by %s", site.name, ", ".join(abilities))
        else:
            ready.append(site)
    if not ready:
        raise UsageError("no source is ready for this query")
    return ready


def harvest_sites(
    intake: Intake, sites: Sequence[Site], query: Query, progress: Progress, transport: httpx.BaseTransport | None
) -> list[Run]:
    """Commits each page as it arrives."""
    runs = {site.name: intake.start("harvest", site.name, _describe(query)) for site in sites}
    with closing(harvest_pages(sites, query, transport=transport)) as events:
        for event in events:
            run = runs[event.source]
            if isinstance(event, Fetched):
                run.expected = event.total and min(event.total, query.limit or event.total)
                intake.add(run, [*event.records, *event.bad_rows])
                progress(run.source, run.got, run.expected)
            else:
                for warning in event.warnings:
                    log.warning("%s: %s", run.source, warning)
                run.expected = event.expected
                intake.finish(run, event.failure)
    return list(runs.values())


def _describe(query: Query) -> str:
    years = f"years {query.from_year or ''}-{query.to_year or ''}" if query.from_year or query.to_year else ""
    return ", ".join(filter(None, [query.words, query.author and f"author {query.author}", years]))
