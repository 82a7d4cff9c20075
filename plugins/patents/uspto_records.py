"""The application files in the USPTO's search replies."""

from typing import Any

from harvester.sources import Author, Record

from ..common.values import application, distinct, filled, listed, year_of

META = "applicationMetaData"


def to_record(file: dict[str, Any]) -> Record:
    if not file.get(META):
        raise ValueError(f"it has no {META}: save a search, and not one part of an application")
    meta, number = file[META], str(file["applicationNumberText"])
    return Record(
        id=number,
        kind="patent",
        title=meta.get("inventionTitle") or "",
        keywords=distinct(*("".join(code.split()) for code in listed(meta.get("cpcClassificationBag")))),
        year=year_of(meta.get("filingDate") or ""),
        date=meta.get("filingDate") or "",
        identifiers=application("US", number)
        | filled(patent=meta.get("patentNumber"), patent_publication=meta.get("earliestPublicationNumber")),
        authors=list(map(_inventor, listed(meta.get("inventorBag")))),
        # Later assignees are buyers and lenders, and say nothing of the inventors.
        organizations=_applicants(meta) or _assignees(file)[:1],
        extra=filled(grant_date=meta.get("grantDate"), status=meta.get("applicationStatusDescriptionText")),
    )


def inventor_name(family: str | None, *given: str | None, suffix: str | None = None) -> str:
    return ", ".join(filter(None, [family, " ".join(filter(None, given)), suffix])) if family else ""


def _inventor(inventor: dict[str, Any]) -> Author:
    parts = (inventor.get(part) for part in ("lastName", "firstName", "middleName"))
    name = inventor_name(*parts, suffix=inventor.get("nameSuffix")) or inventor.get("inventorNameText") or ""
    addresses = listed(inventor.get("correspondenceAddressBag"))
    home: dict[str, str] = min(addresses, key=lambda each: each.get("postalAddressCategory") != "residence", default={})
    place = filled(city=home.get("cityName"), country=home.get("countryCode") or inventor.get("countryCode"))
    return Author(name, role="inventor", extra=place)


def _applicants(meta: dict[str, Any]) -> list[str]:
    """Without the inventors, who until 2012 had to be the applicants."""
    people = {name.lower() for name in _members(meta, "inventorBag", "inventorNameText")}
    names = _members(meta, "applicantBag", "applicantNameText") or listed(meta.get("firstApplicantName"))
    return [name for name in names if name.lower() not in people]


def _assignees(file: dict[str, Any]) -> list[str]:
    """The earliest first."""
    deeds = sorted(listed(file.get("assignmentBag")), key=lambda deed: deed.get("assignmentRecordedDate") or "9999")
    return [name for deed in deeds for name in _members(deed, "assigneeBag", "assigneeNameText")]


def _members(parent: dict[str, Any], bag: str, member: str) -> list[str]:
    return distinct(*(each.get(member) or "" for each in listed(parent.get(bag))))
