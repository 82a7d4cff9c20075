"""Patent offices outside Korea."""

from harvester.sources import Source

SOURCES: tuple[type[Source], ...] = ()
