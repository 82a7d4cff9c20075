"""The source contract: all that a plugin imports. See docs/source-contract.md."""

import pluggy

from harvester.errors import SourceError
from harvester.records import Author, Record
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
    missing_abilities,
    missing_settings,
    setting_variable,
)
from harvester.sources.files import InputFile, is_undecodable
from harvester.sources.parsing import Element, json_keys, parse_items, parse_json, parse_xml, text_at, texts_at
from harvester.sources.query import Ability, Query
from harvester.sources.signals import CursorExpired, KeyRefused, QuotaSpent, TemporaryError, TokenExpired
from harvester.sources.tables import has_columns, table_rows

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
    "content_id",
    "has_columns",
    "hookimpl",
    "is_undecodable",
    "json_keys",
    "missing_abilities",
    "missing_settings",
    "parse_items",
    "parse_json",
    "parse_xml",
    "setting_variable",
    "table_rows",
    "text_at",
    "texts_at",
]
