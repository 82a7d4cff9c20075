"""Author profiles from papers, patents and reports. See docs/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from harvester.api import Harvester
    from harvester.errors import HarvesterError
    from harvester.records import Author, Record
    from harvester.results import MentionRef, RecordRef, Search, Selection
    from harvester.settings import Settings
    from harvester.sources import Query
    from harvester.toolkit import Toolkit

__all__ = [
    "Author",
    "Harvester",
    "HarvesterError",
    "MentionRef",
    "Query",
    "Record",
    "RecordRef",
    "Search",
    "Selection",
    "Settings",
    "Toolkit",
]

# Imported on first use, since every plugin and worker imports this package and most need none of it.
_MODULES = {
    "Author": "records",
    "Harvester": "api",
    "HarvesterError": "errors",
    "MentionRef": "results",
    "Query": "sources",
    "Record": "records",
    "RecordRef": "results",
    "Search": "results",
    "Selection": "results",
    "Settings": "settings",
    "Toolkit": "toolkit",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'harvester' has no attribute {name!r}")
    return getattr(import_module(f"harvester.{_MODULES[name]}"), name)
