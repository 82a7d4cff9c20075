"""The patents in KIPRIS's search, summary and detail replies."""

import re

from msgspec.structs import replace

from harvester.sources import Author, Element, Record, text_at, texts_at

from ..common.values import application, distinct, filled, first_and_others, iso_date, split_list, year_of

SUMMARY = "biblioSummaryInfoArray/biblioSummaryInfo"

_REST_GATEWAY_NAMES = {
    "applicationNumber": "ApplicationNumber",
    "applicationDate": "ApplicationDate",
    "inventionTitle": "InventionName",
    "astrtCont": "Abstract",
    "applicantName": "Applicant",
    "ipcNumber": "InternationalpatentclassificationNumber",
    "openNumber": "OpeningNumber",
    "openDate": "OpeningDate",
    "registerNumber": "RegistrationNumber",
    "registerDate": "RegistrationDate",
    "registerStatus": "RegistrationStatus",
}


def from_hit(hit: Element) -> Record:
    """Without inventors, which only a detail reply names."""

    def text(name: str) -> str:
        return text_at(hit, name) or text_at(hit, _REST_GATEWAY_NAMES.get(name, name))

    number = _digits(text("applicationNumber"))
    title, other_titles = first_and_others(text("inventionTitle"), text("inventionTitleEng"))
    return Record(
        id=number,
        kind="patent",
        title=title,
        other_titles=other_titles,
        abstract=text("astrtCont"),
        year=year_of(text("applicationDate")),
        date=iso_date(text("applicationDate")),
        identifiers=application("KR", number),
        authors=[],
        organizations=split_list(text("applicantName"), "|"),
        extra=filled(
            status=text("registerStatus"),
            ipc="; ".join(split_list(text("ipcNumber"), "|")),
            publication_number=_digits(text("openNumber")),
            publication_date=iso_date(text("openDate")),
            grant_number=_digits(text("registerNumber")),
            grant_date=iso_date(text("registerDate")),
        ),
    )


def from_detail(item: Element) -> Record:
    summary = from_hit(item.find(SUMMARY))
    applicants = item.iterfind("applicantInfoArray/applicantInfo")
    extra = filled(
        ipc="; ".join(texts_at(item, "ipcInfoArray/ipcInfo/ipcNumber")),
        project="; ".join(texts_at(item, "rndInfoArray/rndInfo/rndTaskNumber")),
    )
    inventors = map(_inventor, item.iterfind("inventorInfoArray/inventorInfo"))
    return replace(
        summary,
        abstract=text_at(item, "abstractInfoArray/abstractInfo/astrtCont"),
        authors=[inventor for inventor in inventors if inventor.name],
        organizations=distinct(*(text_at(party, "name") or text_at(party, "engName") for party in applicants)),
        extra=summary.extra | extra,
    )


def completed(found: Record, detail: Record) -> Record:
    """The search's record leads, since a kept detail may be old."""
    title, other_titles = first_and_others(found.title or detail.title, *detail.other_titles)
    return replace(
        found,
        title=title,
        other_titles=other_titles,
        abstract=found.abstract or detail.abstract,
        authors=detail.authors,
        organizations=found.organizations or detail.organizations,
        extra=detail.extra | found.extra,
    )


def _inventor(person: Element) -> Author:
    """The address is a home's district, so it is no affiliation."""
    name, other_names = first_and_others(text_at(person, "name"), text_at(person, "engName"))
    code = _digits(text_at(person, "code"))
    return Author(
        name,
        other_names,
        ids={"kipris": code} if code.strip("0") else {},
        role="inventor",
        extra=filled(address=text_at(person, "address")),
    )


def _digits(number: str) -> str:
    return re.sub(r"\D", "", number)
