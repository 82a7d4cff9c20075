"""Takes affiliation strings apart and finds their institutions, in plain tables and in the ROR registry."""

from harvester.normalize.affiliations.download import update_registry
from harvester.normalize.affiliations.matcher import AffiliationMatcher
from harvester.normalize.affiliations.registry import import_registry, tables_fingerprint

__all__ = ["AffiliationMatcher", "import_registry", "tables_fingerprint", "update_registry"]
