"""Indexes of papers."""

from harvester.sources import Source

from .arxiv import Arxiv
from .crossref import Crossref
from .dblp import Dblp
from .openalex import OpenAlex
from .pubmed import PubMed
from .semanticscholar import SemanticScholar

SOURCES: tuple[type[Source], ...] = (OpenAlex, Crossref, Arxiv, PubMed, SemanticScholar, Dblp)
