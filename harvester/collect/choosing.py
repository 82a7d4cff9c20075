"""Chooses the sites that a query goes to."""

import logging
from collections.abc import Mapping, Sequence
from pathlib import Path

from harvester.errors import UsageError
from harvester.normalize.affiliations.index import plain_name
from harvester.normalize.affiliations.matcher import open_catalogue
from harvester.normalize.affiliations.organization import ROR_URL
from harvester.registry import Registry
from harvester.sources import Query, Site, setting_variable
from harvester.sources.asking import query_for
from harvester.sources.contract import missing_abilities, missing_settings

log = logging.getLogger(__name__)


def institution_names(query: Query, data_dir: Path) -> dict[str, str]:
    """The name that goes with the query's ROR id, if the tables or the ROR index have it."""
    if not query.ror:
        return {}
    index = open_catalogue(data_dir).index
    number = index.numbers.get(ROR_URL + query.ror)
    return {query.ror: plain_name(index.organization(number).name)} if number else {}


def choose_sites(registry: Registry, sources: Sequence[str], query: Query, names: Mapping[str, str]) -> list[Site]:
    """The named sites, or else those of the default ones that are ready for this query."""
    named = [registry.site(name) for name in dict.fromkeys(sources)]
    if "everything" in query.needs() and not (named and all("everything" in site.abilities for site in named)):
        whole = ", ".join(site.name for site in registry.sites() if "everything" in site.abilities)
        hint = f"; or name a source that can give all it holds: {whole}" if whole else ""
        raise UsageError(f"say what to harvest: words, an author, an institution, an ORCID, DOIs or URLs{hint}")
    if query.ror and not names:
        log.warning(
            "the name of %s is unknown, so only sites that search by ROR id can be asked; "
            "`harvester affiliations update` loads all names",
            query.ror,
        )
    return named or _default_sites(registry.sites(), query, names)


def lacking_abilities(site: Site, query: Query, names: Mapping[str, str]) -> list[str]:
    return missing_abilities(site, query_for(site, query, names))


def lacking_settings(sites: Sequence[Site]) -> str:
    """Such as "kci (HARVESTER_KCI_KEY)"; empty if all are ready."""
    lacking = {site.name: [setting_variable(site, s.name) for s in missing_settings(site)] for site in sites}
    return ", ".join(f"{name} ({', '.join(variables)})" for name, variables in lacking.items() if variables)


def _default_sites(sites: Sequence[Site], query: Query, names: Mapping[str, str]) -> list[Site]:
    candidates = [site for site in sites if site.by_default and ("urls" in site.abilities) == bool(query.urls)]
    able = [site for site in candidates if not lacking_abilities(site, query, names)]
    if unable := ", ".join(site.name for site in candidates if site not in able):
        log.info("Not asked, as they cannot answer this query: %s", unable)
    if lacking := lacking_settings(able):
        log.warning("left out for want of a key: %s; `harvester sources` tells where to get one", lacking)
    if ready := [site for site in able if not missing_settings(site)]:
        return ready
    raise UsageError("no source is ready for this query; `harvester sources` tells what each can do and needs")
