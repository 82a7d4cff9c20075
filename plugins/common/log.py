"""Where sources send their warnings."""

import logging

# The command line shows only what is logged under "harvester".
logger = logging.getLogger("harvester.plugins")
