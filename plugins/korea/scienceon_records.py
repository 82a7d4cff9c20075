"""The papers, patents and reports in ScienceON's replies."""

import re
from collections import defaultdict

from msgspec.structs import replace

from harvester.sources import Author, Element, Record, SourceError, text_at

from ..common.values import application, distinct, filled, first_and_others, iso_date, split_list, year_of
from .values import journal, names, team, terms

Fields = defaultdict[str, str]

_LINK_KEY = re.compile(r"(?<=[?&])keyValue=[^&]*&|[?&]keyValue=[^&]*$")


def to_record(record: Element, datatype: str) -> Record:
    # In a `browse` reply, items hold further items of the same names.
    fields = defaultdict(str, {item.get("metaCode"): text_at(item, ".") for item in record.iterfind("item")})
    if fields.keys() & {"AuthorNameKor", "AuthorInstKor"}:
        raise SourceError("the reply lists researchers, not papers, patents or reports")
    if datatype == "특허" or fields.keys() & {"ApplNum", "Applicants"}:
        return _patent(fields)
    return _report(fields) if datatype == "보고서" or fields["DBCode"] == "TRKO" else _paper(fields)


def _common(fields: Fields) -> Record:
    title, other_titles = first_and_others(fields["Title"], fields["Title2"])
    abstract, other_abstracts = first_and_others(fields["Abstract"], fields["Abstract2"])
    date = iso_date(fields["ApplDate"], fields["Pubdate"], fields["Pubyear"])
    return Record(
        id=fields["CN"],
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=terms(fields["Keyword"], fields["Keyword2"]),
        year=year_of(fields["Pubyear"], date),
        date=date,
        doi=fields["DOI"],
        url=_LINK_KEY.sub("", fields["ContentURL"]),
        authors=[],
    )


def _paper(fields: Fields) -> Record:
    record, authors = _common(fields), _authors(fields)
    placed = {place for author in authors for place in author.affiliations}
    places = split_list(fields["Affiliation"] or fields["Affiliation2"])
    return replace(
        record,
        venue=journal(fields["JournalName"], record.title),
        authors=authors,
        organizations=distinct(*(place for place in places if place not in placed)),
        extra=filled(
            publisher=fields["Publisher"],
            issn=" ".join(split_list(fields["ISSN"])),
            volume=fields["VolNo1"],
            issue=fields["VolNo2"],
            pages=fields["PageInfo"].removeprefix("pp."),
            degree=fields["Degree"],
        ),
    )


def _authors(fields: Fields) -> list[Author]:
    """Lists are paired by position only where they are equally long."""
    people = names(fields["Author"] or fields["Author2"])
    second_names, places = (_one_each(fields[code], len(people)) for code in ("Author2", "Affiliation"))
    return [
        Author(name, distinct(name, second_name)[1:], distinct(place))
        for name, second_name, place in zip(people, second_names, places, strict=True)
    ]


def _one_each(text: str, count: int) -> list[str]:
    """An empty entry keeps its place. The last entry may or may not be followed by a `;`."""
    entries = [entry.strip() for entry in text.removesuffix(";").split(";")]
    return entries if len(entries) == count else [""] * count


def _patent(fields: Fields) -> Record:
    code = re.search(r"\((\w\w)\)", fields["NationCode"])
    country = (code[1] if code else fields["Nation"] or fields["CN"][:2]).upper().replace("KO", "KR")
    return replace(
        _common(fields),
        kind="patent",
        identifiers=application(country if re.fullmatch("[A-Z]{2}", country) else "", fields["ApplNum"]),
        organizations=split_list(fields["Applicants"]),
        extra=filled(
            status=fields["PatentStatus"],
            ipc="; ".join(split_list(fields["IPC"])),
            publication_number=fields["PublNum"],
            publication_date=iso_date(fields["PublDate"]),
            grant_number=fields["GrantNum"],
            grant_date=iso_date(fields["GrantDate"]),
        ),
    )


def _report(fields: Fields) -> Record:
    partners = split_list(fields["CoResearchOrg"], ",") + split_list(fields["CollaboratingOrg"], ",")
    return replace(
        _common(fields),
        kind="report",
        identifiers=filled(kisti_report=fields["CN"]),
        authors=team(fields["Author"], fields["Contributors"]),
        organizations=distinct(fields["Publisher"], *partners),
        extra=filled(project=fields["Pjn"], ministry=fields["ManagingAgency"], funder=fields["ResearchMngAgency"]),
    )
