"""Korean sites."""

from harvester.sources import Source

from .dbpia import Dbpia
from .kci import Kci
from .kipris import Kipris
from .ntis import Ntis
from .scienceon import ScienceOn

# DBpia comes before NTIS, which takes any Korean text in an `error` element for its own.
SOURCES: tuple[type[Source], ...] = (Kci, ScienceOn, Dbpia, Ntis, Kipris)
