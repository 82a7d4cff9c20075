"""Patent offices outside Korea."""

from harvester.sources import Source

from .epo import Epo
from .uspto import Uspto

SOURCES: tuple[type[Source], ...] = (Uspto, Epo)
