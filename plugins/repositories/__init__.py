"""Repositories and article pages."""

from harvester.sources import Source

SOURCES: tuple[type[Source], ...] = ()
