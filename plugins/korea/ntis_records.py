"""The projects, papers, patents and reports in NTIS's replies."""

from collections.abc import Callable
from functools import partial

from harvester.sources import Author, Element, Record, text_at

from ..common.values import application, distinct, filled, first_and_others, iso_date, split_list, year_of
from .values import journal, names, team, terms

Text = Callable[[str], str]
"""Gives a hit's text at a path."""

_PROJECT_PAGE = "https://www.ntis.go.kr/project/pjtInfo.do?pjtId="
_LONGEST_NAME_LIST = 4_000
_COUNTRIES = {"대한민국": "KR", "한국": "KR", "미국": "US", "일본": "JP", "중국": "CN", "유럽": "EP", "독일": "DE"}


def to_record(hit: Element) -> Record:
    text = partial(text_at, hit)
    if text("TermSn") or text("ResearchPublicNo"):
        return _report(text)
    if hit.get("SITID") == "PAT" or text("ResultID").startswith("PTR"):
        return _patent(text)
    if hit.get("SITID") == "PAP" or text("ResultID").startswith("JNL"):
        return _paper(text)
    if text("ResultID"):
        raise ValueError(f"{text('ResultID')} is no project, paper, patent or report")
    return _project(text)


def _project(text: Text) -> Record:
    title, other_titles = first_and_others(text("ProjectTitle/Korean"), text("ProjectTitle/English"))
    members = text("Researchers/Name")
    is_cut = len(members) >= _LONGEST_NAME_LIST
    year, start = year_of(text("ProjectYear"), text("ProjectPeriod/Start")), iso_date(text("ProjectPeriod/Start"))
    return Record(
        id=text("ProjectNumber"),
        kind="project",
        title=title,
        other_titles=other_titles,
        abstract=" ".join(distinct(text("Goal/Full"), text("Abstract/Full"))),
        keywords=terms(text("Keyword/Korean"), text("Keyword/English")),
        year=year,
        date=start if year_of(start) == year else "",
        url=_PROJECT_PAGE + text("ProjectNumber"),
        authors=team(text("Manager/Name"), members.rpartition(";")[0] if is_cut else members),
        authors_truncated=is_cut,
        organizations=distinct(text("ResearchAgency/Name")),
        extra=filled(
            ministry=text("Ministry/Name"),
            funder=text("OrderAgency/Name"),
            programme=text("BudgetProject/Name"),
            start=start,
            end=iso_date(text("ProjectPeriod/End")),
            previous_project=text("PrePjtId"),
        ),
    )


def _paper(text: Text) -> Record:
    return Record(
        id=text("ResultID"),
        title=text("ResultTitle"),
        abstract=text("Abstract/Full"),
        venue=journal(text("JournalName"), text("ResultTitle")),
        year=year_of(text("PubYear"), text("Year")),
        doi=text("DigitalObjectIdentifier"),
        authors=[Author(name) for name in names(text("Author"))],
        organizations=distinct(text("PerformAgency")),
        extra=filled(issn=text("IssnNumber"), project=text("ProjectID"), ministry=text("MinistryName")),
    )


def _patent(text: Text) -> Record:
    """A grant is a hit of its own, and its number is no application number."""
    number, is_application = text("RegistNumber"), text("RegistType") == "출원"
    country = next((code for name, code in _COUNTRIES.items() if text("RegistCountry").startswith(name)), "")
    return Record(
        id=text("ResultID"),
        kind="patent",
        title=text("ResultTitle"),
        year=year_of(text("Year")),
        identifiers=application(country, number) if is_application else {},
        authors=[],
        organizations=distinct(*split_list(text("Registrant")), text("PerformAgency")),
        extra=filled(
            status=text("RegistType"),
            country=text("RegistCountry"),
            application_number=number if is_application else "",
            grant_number="" if is_application else number,
            project=text("ProjectID"),
        ),
    )


def _report(text: Text) -> Record:
    title, other_titles = first_and_others(text("ResultTitle/Korean"), text("ResultTitle/English"))
    abstract, other_abstracts = first_and_others(text("Abstract/Korean"), text("Abstract/English"))
    return Record(
        id=text("TermSn") or text("ResearchPublicNo"),
        kind="report",
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=terms(text("Keyword/Korean"), text("Keyword/English")),
        year=year_of(text("PublicationYear")),
        identifiers=filled(kisti_report=text("ResearchPublicNo")),
        url=text("DocUrl"),
        authors=team(text("ManagerName"), ""),
        organizations=distinct(text("PublicationAgency"), text("LeadAgency")),
        extra=filled(project=text("ProjectNumber"), funder=text("SpecializedAgency")),
    )
