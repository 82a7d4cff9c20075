"""Indexes of papers."""

from harvester.sources import Source

from .crossref import Crossref
from .openalex import OpenAlex

SOURCES: tuple[type[Source], ...] = (OpenAlex, Crossref)
