"""Korean sites."""

from harvester.sources import Source

from .kci import Kci

SOURCES: tuple[type[Source], ...] = (Kci,)
