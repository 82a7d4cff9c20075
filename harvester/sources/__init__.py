"""The source contract: all that a plugin imports. See docs/source-contract.md."""

import pluggy

from harvester.errors import SourceError
from harvester.records import Author, Kind, Record
from harvester.sources import limits
from harvester.sources.content_ids import content_id
from harvester.sources.contract import (
    BadRow,
    Deleted,
    Fetch,
    Page,
    Reply,
    Request,
    Setting,
    Site,
    Source,
    Token,
    setting_variable,
)
from harvester.sources.encodings import composed
from harvester.sources.files import InputFile
from harvester.sources.headers import find_header
from harvester.sources.html_pages import meta_tags
from harvester.sources.json_objects import json_objects
from harvester.sources.json_parsing import json_keys, parse_json
from harvester.sources.parsing import parse_items
from harvester.sources.query import Ability, Query
from harvester.sources.signals import CursorExpired, KeyRefused, QuotaSpent, TemporaryError, TokenExpired
from harvester.sources.table_entries import table_entries
from harvester.sources.tables import has_columns
from harvester.sources.xml_parsing import Element, parse_xml, text_at, texts_at
from harvester.sources.xml_stream import read_xml_records, root_name

hookimpl = pluggy.HookimplMarker("harvester")

__all__ = [
    "Ability",
    "Author",
    "BadRow",
    "CursorExpired",
    "Deleted",
    "Element",
    "Fetch",
    "InputFile",
    "KeyRefused",
    "Kind",
    "Page",
    "Query",
    "QuotaSpent",
    "Record",
    "Reply",
    "Request",
    "Setting",
    "Site",
    "Source",
    "SourceError",
    "TemporaryError",
    "Token",
    "TokenExpired",
    "composed",
    "content_id",
    "find_header",
    "has_columns",
    "hookimpl",
    "json_keys",
    "json_objects",
    "limits",
    "meta_tags",
    "parse_items",
    "parse_json",
    "parse_xml",
    "read_xml_records",
    "root_name",
    "setting_variable",
    "table_entries",
    "text_at",
    "texts_at",
]
