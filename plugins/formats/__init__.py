"""File formats."""

from harvester.sources import Source

from .bibtex import Bibtex
from .csl import CslJson
from .jsonl import JsonLines
from .kci_excel import KciExcel
from .nbib import Nbib
from .ris import Ris
from .scopus import ScopusCsv
from .table import PlainTable
from .wos import WebOfScience

SOURCES: tuple[type[Source], ...] = (
    KciExcel,
    ScopusCsv,
    WebOfScience,
    Nbib,
    Ris,
    Bibtex,
    CslJson,
    JsonLines,
    PlainTable,
)
