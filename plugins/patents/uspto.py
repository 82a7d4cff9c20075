"""The USPTO's Open Data Portal: application files from 2001 on, pending ones included."""

import re
from typing import Any

from harvester.sources import (
    Author,
    InputFile,
    Page,
    Query,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    json_keys,
    parse_items,
    parse_json,
)

from ..common.asking import endpoint, page_size
from ..common.pages import page_of, position
from ..common.replies import reported
from ..common.terms import family_and_given, keywords, phrase
from ..common.values import application, distinct, filled, listed, whole_number, year_of

_RECORDS = "patentFileWrapperDataBag"
_META = "applicationMetaData"
# Whole files run to 60 KB each, and a reply of over 6 MB is refused.
_FIELDS = f"applicationNumberText,{_META},assignmentBag"
_PAGE_SIZE = 50
_ERROR_KEYS = ("detailedMessage", "errorDetails", "error", "message")


class Uspto(Site):
    name = "uspto"
    description = "US patents and applications (USPTO Open Data Portal)"
    kinds = ("patent",)
    default_url = "https://api.uspto.gov/api/v1"
    abilities = frozenset({"words", "author", "institution", "years", "days"})
    settings = (Setting("key", "a free key from data.uspto.gov/apikey", required=True, secret=True),)
    max_depth = 10_000

    def request(self, query: Query, cursor: str | None) -> Request:
        offset = position(cursor).hits_before
        limit = min(page_size(query, _PAGE_SIZE), max(10_000 - offset, 1))
        params: dict[str, str | int] = {"q": _expression(query), "offset": offset, "limit": limit, "fields": _FIELDS}
        headers = {"X-API-KEY": self.values.get("key", ""), "Accept": "application/json"}
        return Request(endpoint(self.url, "/api/v1/patent/applications/search"), params, headers)

    def parse(self, reply: Reply) -> Page:
        body = parse_json(reply.body)
        if not isinstance(body, dict):
            raise SourceError("the reply is no result of a search")
        if isinstance(body.get(_RECORDS), list):
            return page_of(reply, parse_items(body[_RECORDS], _record), whole_number(body.get("count")))
        said = [str(body[key]) for key in _ERROR_KEYS if body.get(key)]
        if any(text.startswith("No matching records found") for text in said):
            return Page([], 0)
        raise SourceError(reported(*said))

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        return _RECORDS in keys or ("code" in keys and bool(keys & {"detailedMessage", "errorDetails"}))


def _expression(query: Query) -> str:
    terms = [f'{_META}.inventionTitle:"{word}"' for word in keywords(query.words)]
    names = " ".join(family_and_given(query.author)).split()
    terms += [f'{_META}.firstInventorName:"{word}"' for word in names]
    if query.institution:
        terms.append(f'{_META}.firstApplicantName:"{phrase(query.institution)}"')
    if query.period:
        terms.append(f"{_META}.filingDate:[{query.period[0]} TO {query.period[1]}]")
    return " AND ".join(terms)


def _record(file: dict[str, Any]) -> Record:
    if _META not in file:
        raise ValueError(f"it has no {_META}: save a search, and not one part of an application")
    meta, number = file[_META], file["applicationNumberText"]
    applicants = [applicant.get("applicantNameText", "") for applicant in listed(meta.get("applicantBag"))]
    assignments = listed(file.get("assignmentBag"))
    assignees = [each.get("assigneeNameText", "") for deed in assignments for each in listed(deed.get("assigneeBag"))]
    inventors = [_inventor(inventor) for inventor in listed(meta.get("inventorBag"))]
    # Until 2012 the applicants had to be the inventors themselves.
    people = {each.get("inventorNameText", "").lower() for each in listed(meta.get("inventorBag"))}
    return Record(
        id=number,
        kind="patent",
        title=meta.get("inventionTitle") or "",
        keywords=distinct(*(re.sub(r"\s", "", code) for code in listed(meta.get("cpcClassificationBag")))),
        year=year_of(meta.get("filingDate") or ""),
        date=meta.get("filingDate") or "",
        identifiers=application("US", number)
        | filled(patent=meta.get("patentNumber"), patent_publication=meta.get("earliestPublicationNumber")),
        authors=inventors,
        organizations=distinct(*(name for name in applicants if name.lower() not in people))
        or distinct(*assignees)[:1],
        extra=filled(grant_date=meta.get("grantDate"), status=meta.get("applicationStatusDescriptionText")),
    )


def _inventor(inventor: dict[str, Any]) -> Author:
    given = " ".join(filter(None, [inventor.get("firstName"), inventor.get("middleName")]))
    family = inventor.get("lastName")
    name = ", ".join(filter(None, [family, given, inventor.get("nameSuffix")])) if family else ""
    addresses = listed(inventor.get("correspondenceAddressBag"))
    home: dict[str, str] = min(addresses, key=lambda each: each.get("postalAddressCategory") != "residence", default={})
    place = filled(city=home.get("cityName"), country=home.get("countryCode") or inventor.get("countryCode"))
    return Author(name or inventor.get("inventorNameText", ""), role="inventor", extra=place)
