"""The two hooks that a plugin can implement. Its module is named in the entry-point group `harvester`."""

from collections.abc import Callable

import pluggy

from disambig.method import MethodSpec
from harvester.sources import Source

GROUP = "harvester"
hookspec = pluggy.HookspecMarker(GROUP)


@hookspec
def register_sources(register: Callable[[type[Source]], None]) -> None:
    """Call `register` with each source class."""


@hookspec
def register_methods(register: Callable[[MethodSpec], None]) -> None:
    """Call `register` with each method's `MethodSpec`."""
