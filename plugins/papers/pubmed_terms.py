"""A query in PubMed's search language."""

from harvester.sources import Query

from ..common.terms import family_and_given, keywords, phrase


def search_params(query: Query) -> dict[str, str]:
    if not query.period:
        return {"term": _term(query)}
    first, last = (f"{day:%Y/%m/%d}" for day in query.period)
    return {"term": _term(query), "datetype": "pdat", "mindate": first, "maxdate": last}


def _term(query: Query) -> str:
    terms = [f"{word}[tiab]" for word in keywords(query.words)]
    if author := _author(query.author):
        terms.append(f"{author}[au]")
    if institution := phrase(query.institution):
        terms.append(f'"{institution}"[ad]')
    if query.orcid:
        terms.append(f"{query.orcid}[auid]")
    if query.dois:
        terms.append(_any_of(['"{}"[aid]'.format(doi.replace('"', " ")) for doi in query.dois]))
    if query.since:
        # `datetype` is taken by the years. A retraction changes an old record, so the day of entry is not enough.
        terms.append(_any_of([f"{query.since:%Y/%m/%d}:3000/12/31[{field}]" for field in ("edat", "mdat")]))
    if "report" in query.kinds and "paper" not in query.kinds:
        terms.append('"technical report"[pt]')
    return " AND ".join(terms)


def _author(name: str) -> str:
    """The family name, then initials. One initial also finds those who have more."""
    family, given = family_and_given(name)
    initials = "".join(filter(str.isalpha, given))
    is_spelt_out = len(initials) > 2 or not initials.isupper() or initials == "OR"
    return f"{family} {initials[:1].upper() if is_spelt_out else initials}".strip()


def _any_of(terms: list[str]) -> str:
    return f"({' OR '.join(terms)})"
