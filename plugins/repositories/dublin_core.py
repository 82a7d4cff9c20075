"""Records in unqualified Dublin Core."""

import re

from harvester.records import Kind
from harvester.sources import Author, Element, Record, texts_at

from ..common.values import distinct, first_and_others, iso_date, year_of

DOI = re.compile(r"\b10\.\d{4,9}/\S+")


def dublin_core_record(record_id: str, fields: Element) -> Record:
    if fields is None:
        raise ValueError("its metadata is not oai_dc")

    def texts(name: str) -> list[str]:
        return texts_at(fields, f"{{*}}{name}")

    title, other_titles = first_and_others(*texts("title"))
    identifiers = texts("identifier")
    # A repository lists the days on which it took the item in, too. None of them is before its publication.
    date = min(filter(None, map(iso_date, texts("date"))), default="")
    return Record(
        id=record_id,
        kind=kind_of(" ".join(texts("type"))),
        title=title,
        other_titles=other_titles,
        abstract=max(texts("description"), key=len, default=""),
        keywords=distinct(*texts("subject")),
        venue=next((text.partition(",")[0] for text in texts("source") if not text.startswith("http")), ""),
        year=year_of(date),
        date=date,
        doi=next((found[0] for text in identifiers if (found := DOI.search(text))), ""),
        url=next((text for text in identifiers if text.startswith(("http://", "https://"))), ""),
        authors=list(map(Author, texts("creator"))),
        extra={name: values for name in ("contributor", "publisher", "type") if (values := texts(name))},
    )


def kind_of(types: str) -> Kind:
    if re.search("patent|특허", types, re.IGNORECASE):
        return "patent"
    return "report" if re.search("report|보고서", types, re.IGNORECASE) else "paper"
