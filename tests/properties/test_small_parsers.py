"""The parsers of single values take any text, or refuse it with our own error."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harvester.errors import UsageError
from harvester.normalize import identifiers
from harvester.normalize.affiliations import AffiliationMatcher
from harvester.normalize.dates import iso_date
from harvester.normalize.text import clean_abstract, clean_text, clean_title
from harvester.results import Schedule
from harvester.schedule.timing import next_run
from harvester.sources import Query
from harvester.sources.robots import parse_robots
from harvester_plugins.common import values
from harvester_plugins.formats.fields import date_of
from harvester_plugins.formats.latex import from_latex
from harvester_plugins.formats.name_lists import family_first, split_names, without_others
from tests.properties.mangling import HUGE, SIGNS

FEW = settings(max_examples=30)
NOW = datetime(2026, 3, 7, 12, tzinfo=UTC)


def texts(pieces):
    """Of pieces, parted by `|`, that a parser gives a meaning to, and of signs that trouble any parser."""
    own = st.sampled_from(pieces.split("|"))
    return st.lists(own | st.sampled_from([*SIGNS, "\ud800", HUGE]) | st.characters(), max_size=12).map("".join)


@FEW
@given(texts("2021|1999|0000|02|13|31|7|Dec|년|월|-|.|/| |T10:30|２０２１"), st.none() | st.integers())
def test_dates(text, year):
    found = iso_date(text, year)
    assert not found or date.fromisoformat(f"{found}-01-01"[:10])
    for other in (date_of(values.year_in(text), text), values.iso_date(text)):
        assert re.fullmatch(r"(\d{1,4}(-\d\d){0,2})?", other)
    assert (values.whole_number(text) or 0) < 2**63


@FEW
@given(
    texts(
        "10.5555/|https://doi.org/|%25|%ed%a0%80|&amp;|arXiv:|2101.00001|0000-0002-1825-0097|KR|1020230147601|a@b.c|)"
    )
)
def test_identifiers(text):
    schemes = ("arxiv", "doi", "kci", "orcid", "patent_application", "pmid", "other", text)
    cleaned = identifiers.clean_identifiers(dict.fromkeys(schemes, text))
    assert msgspec.json.encode([cleaned, identifiers.clean_email(text), identifiers.clean_url(text)])
    assert all(value and "\0" not in value for value in cleaned.values())


@FEW
@given(texts("<p>|</p>|<i>|<mml:math>|<![CDATA[|&amp;|&#0;|&#xD800;|&#9999999;|Abstract|\\'|\\c |\\emph{|e|\x1b["))
def test_text_cleaning(text):
    for clean in (clean_text, clean_title, clean_abstract):
        cleaned = clean(text)
        assert cleaned.encode().decode() == " ".join(cleaned.split()) and "\0" not in cleaned


@FEW
@given(texts("\\'|\\c |\\i|\\frac|\\begin|\\end|\\verb|\\href|\\input|\\item|\\sqrt|{|}|$|e"))
def test_latex(text):
    plain = from_latex(text)
    assert plain == plain.strip()


@FEW
@given(texts("Ok|Seoyun|S.|J.-P.|Jr.|van|옥서윤| and |, |; |(|)| |et al.|외 2인|University"))
def test_name_lists(text):
    try:
        names = split_names(without_others(text)[0])
    except ValueError as error:  # The formats make it a bad row.
        assert "put semicolons between them" in str(error)
    else:
        assert all(family_first(name).strip() for name in names)


@pytest.fixture(scope="module")
def matcher(tmp_path_factory):
    return AffiliationMatcher.open(tmp_path_factory.mktemp("empty"))


@FEW
@given(text=texts("University | of |Dept. |KAIST|Co., Ltd.|Korea|, |; |12|서울대학교|산학협력단|{a,b}@c.org"))
def test_affiliations(matcher, text):
    affiliation = matcher.parse(clean_text(text))
    assert msgspec.json.encode(affiliation) and affiliation.cleaned == " ".join(affiliation.cleaned.split())


CRON_FIELDS = st.sampled_from(["*", "1", "2", "*/7", "1-5", "29-31", "7", "0"]) | texts("*|0|7|31|60|-|/|,|sun|feb")


@FEW
@given(
    timing=st.tuples(st.lists(CRON_FIELDS, min_size=5, max_size=5).map(" ".join) | texts("@daily|* "), st.just(""))
    | st.tuples(st.just(""), texts("0|1|99999|s|m|h|d|weeks| ")),
    zone=st.sampled_from(["UTC", "America/New_York"]) | texts("Asia|/|Seoul|..|zone.tab"),
)
def test_cron_lines_and_intervals(timing, zone):
    fields = {"name": "a", "query": Query(), "sources": [], "method": "auto", "created": NOW, "next_run": NOW}
    with suppress(UsageError):
        assert next_run(Schedule(cron=timing[0], every=timing[1], zone=zone, **fields), NOW) > NOW


@FEW
@given(texts("User-agent: *\n|Disallow: |Allow: |Crawl-delay: |/|*|$|%ff|%|nan|inf|-1|\n"), texts("/|a|%ff"))
def test_robots(text, target):
    rules = parse_robots(f"User-agent: *\n{text}".encode(errors="surrogatepass"), "author-harvester")
    assert rules.crawl_delay >= 0
    assert rules.allows(target.encode(errors="replace").decode()) or rules.paths
