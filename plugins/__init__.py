"""The built-in sources. They register as those of any other package would."""

from collections.abc import Callable

from harvester.sources import Source, hookimpl

from . import formats, korea, papers, patents, repositories


@hookimpl
def register_sources(register: Callable[[type[Source]], None]) -> None:
    for group in (papers, korea, patents, repositories, formats):
        for source in group.SOURCES:
            register(source)
