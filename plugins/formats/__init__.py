"""File formats."""

from harvester.sources import Source

from .jsonl import JsonLines
from .kci_excel import KciExcel

SOURCES: tuple[type[Source], ...] = (KciExcel, JsonLines)
