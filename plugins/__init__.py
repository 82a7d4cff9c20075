"""The built-in sources. They register as those of any other package would."""

from collections.abc import Callable

from harvester.sources import Source, hookimpl

from .crossref import Crossref
from .jsonl import JsonLines
from .kci import Kci
from .kci_excel import KciExcel
from .openalex import OpenAlex


@hookimpl
def register_sources(register: Callable[[type[Source]], None]) -> None:
    for source in (OpenAlex, Crossref, Kci, KciExcel, JsonLines):
        register(source)
