"""Reads ROR's records (schema v2) from a zip, a JSON array, one JSON object or JSON Lines, gzipped or not."""

import gzip
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import IO

import msgspec
from msgspec import Struct

from harvester.errors import InputError
from harvester.normalize.affiliations.organization import ROR_URL, Organization
from harvester.sources.archives import GZIP_MAGIC, gunzipped, unzipped
from harvester.sources.json_parsing import JSON_TOO_DEEP
from harvester.sources.limits import MAX_ROR_RECORD_CHARACTERS, LimitError

CHUNK = MAX_ROR_RECORD_CHARACTERS
"""Characters read at a time, so that a record is whole in the buffer."""
BETWEEN_RECORDS = re.compile(r"[\s,]+")
HOME_PAGE = re.compile(r"https?://(?:www\d?\.)?([^/]+)(?:/(?:\w\w/?)?)?")


class Name(Struct):
    value: str
    types: list[str] = []


class Place(Struct):
    name: str | None = None
    country_code: str | None = None


class Location(Struct):
    geonames_details: Place


class Relationship(Struct):
    type: str
    id: str


class Link(Struct):
    type: str
    value: str


class Record(Struct):
    id: str
    names: list[Name]
    locations: list[Location] = []
    relationships: list[Relationship] = []
    links: list[Link] = []
    domains: list[str] = []
    types: list[str] = []
    status: str = "active"


def read_organizations(path: Path) -> list[Organization]:
    """Streams the file, so that the official dump is never in memory whole. Of a repeated id the last record counts."""
    found: dict[str, Organization] = {}
    try:
        with ExitStack() as stack:
            text = io.TextIOWrapper(_open(path, stack), encoding="utf-8-sig")
            for number, value in enumerate(_json_values(text), 1):
                organization = _organization(_record(value, f"{path}: record {number}"))
                found[organization.id] = organization
    except json.JSONDecodeError as error:
        raise InputError(f"{path}: not ROR's JSON, or cut short, after {len(found)} records: {error.msg}") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: not ROR's JSON: it is not UTF-8 text") from error
    except LimitError as error:
        raise InputError(f"{path}: {error}") from error
    except RecursionError as error:
        raise InputError(f"{path}: {JSON_TOO_DEEP}") from error
    except (EOFError, ValueError, NotImplementedError, zipfile.BadZipFile, gzip.BadGzipFile, zlib.error) as error:
        raise InputError(f"{path}: the archive is damaged or cut short: {error}") from error
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from error
    if not found:
        raise InputError(f"{path}: holds no organisations")
    return list(found.values())


def _open(path: Path, stack: ExitStack) -> IO[bytes]:
    file = stack.enter_context(path.open("rb"))
    magic = file.peek(2)[:2]
    if magic == GZIP_MAGIC:
        return gunzipped(file)
    if magic == b"PK":
        archive = stack.enter_context(zipfile.ZipFile(file))
        return stack.enter_context(unzipped(archive, archive.getinfo(_json_member(archive, path))))
    return file


def _json_member(archive: zipfile.ZipFile, path: Path) -> str:
    names = [name for name in archive.namelist() if name.endswith((".json", ".jsonl")) and "__MACOSX" not in name]
    if not names:
        raise InputError(f"{path}: the zip holds no JSON file")
    # Zips from before December 2025 hold both schemas.
    return next((name for name in names if "_schema_v2" in name), names[0])


def _json_values(text: IO[str]) -> Iterator[object]:
    """The items of one array, or values that follow each other."""
    decoder = json.JSONDecoder(parse_int=float)  # No number is used, and `int` refuses long ones.
    buffer = text.read(CHUNK).lstrip()
    in_array = buffer.startswith("[")
    position = int(in_array)
    while True:
        if len(buffer) - position < CHUNK and (more := text.read(CHUNK)):
            buffer, position = buffer[position:] + more, 0
        if gap := BETWEEN_RECORDS.match(buffer, position):
            position = gap.end()
            continue
        if buffer.startswith("]", position) if in_array else position == len(buffer):
            return
        try:
            value, position = decoder.raw_decode(buffer, position)
        except json.JSONDecodeError as error:
            is_at_end = error.pos >= position + CHUNK or error.msg.startswith("Unterminated")
            if is_at_end and len(buffer) - position >= CHUNK:
                raise LimitError(f"a record is longer than the limit of {CHUNK:,} characters") from error
            raise
        yield value


def _record(value: object, where: str) -> Record:
    if isinstance(value, dict) and "name" in value and "names" not in value:
        raise InputError(f"{where} is not in ROR's schema v2; of an older dump, use the file ending in _schema_v2.json")
    try:
        record = msgspec.convert(value, Record)
        msgspec.json.encode(record)  # A lone surrogate could not be stored.
    except (msgspec.ValidationError, UnicodeEncodeError) as error:
        raise InputError(f"{where} is not a ROR record: {error}") from error
    if not record.id.startswith(ROR_URL) or not record.names:
        raise InputError(f"{where} is not a ROR record: it needs a ROR id and a name")
    return record


def _organization(record: Record) -> Organization:
    name = next((name for name in record.names if "ror_display" in name.types), record.names[0])
    others = [other for other in record.names if other is not name]
    places = [location.geonames_details for location in record.locations]
    return Organization(
        id=record.id,
        name=name.value,
        aliases=tuple(other.value for other in others if "acronym" not in other.types),
        acronyms=tuple(other.value for other in others if "acronym" in other.types),
        countries=tuple(dict.fromkeys(place.country_code for place in places if place.country_code)),
        cities=tuple(place.name for place in places if place.name),
        domains=_domains(record),
        parents=_related(record, "parent"),
        successors=_related(record, "successor"),
        type=next((kind for kind in record.types if kind != "funder"), ""),
        status=record.status,
        links=len(_related(record, "child") + _related(record, "related")),
    )


def _related(record: Record, kind: str) -> tuple[str, ...]:
    return tuple(relationship.id for relationship in record.relationships if relationship.type == kind)


def _domains(record: Record) -> tuple[str, ...]:
    pages = (HOME_PAGE.fullmatch(link.value) for link in record.links if link.type == "website")
    return tuple(dict.fromkeys([*record.domains, *(page[1].lower() for page in pages if page)]))
