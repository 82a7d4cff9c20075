"""Repositories and article pages."""

from harvester.sources import Source

from .kci_oai import KciOai
from .oai import Oai
from .osti import Osti
from .page import ArticlePage

SOURCES: tuple[type[Source], ...] = (Osti, KciOai, Oai, ArticlePage)
