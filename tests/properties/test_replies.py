"""Whatever is done to a reply, it gives a page or a `SourceError`.

Sites are called directly, since a harvest turns a plugin's bug into our own error.
"""

from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from harvester.sources import Deleted, Record, Reply, Site, SourceError
from harvester.sources.checking import checked
from harvester.sources.wire import address
from harvester.testing.source_case import Case, OutOfReplies
from tests.properties.mangling import edited, mangled
from tests.properties.samples import DETAILS, ERRORS, PAGES, SOURCES, TOKENS

FEW = settings(max_examples=8)
STATUSES = st.sampled_from([200, 200, 400, 404, 500])
HEADERS = st.dictionaries(
    st.sampled_from(["x-total-count", "x-rate-limit-limit", "x-rate-limit-interval", "x-throttling-control"]),
    st.sampled_from(["", "0", "1", "1s", "²", "9" * 400, "9" * 400 + "s", "9" * 5000, "search=a:" + "9" * 5000]),
)


def asked(name):
    """The case, and queries for which the site does and does not look at the records itself."""
    case = Case(SOURCES[name], {"details": "yes"})
    part = case.first_part()
    if name == "semanticscholar":
        return case, [replace(part, words="", author="Ok"), replace(part, limit=5)]
    return case, [replace(part, words=""), replace(part, author="A. Ok", institution="Kiln", from_year=2000)]


def good_records(name):
    case, queries = asked(name)
    return [item for item in case.first_page(queries[0], PAGES[name]).items if isinstance(item, Record)]


def read_page(name, replies):
    case, queries = asked(name)
    for query in queries:
        with suppress(SourceError, OutOfReplies):
            page = case.first_page(query, replies)
            assert page.total is None or (type(page.total) is int and 0 <= page.total < 2**63)
            for item in page.items:
                if not isinstance(item, Deleted):
                    checked(item, name)
            if page.next_cursor is not None:
                assert isinstance(page.next_cursor, str)
                case.site().page(query, page.next_cursor, send_no_further)


def send_no_further(request):
    address(request)
    raise OutOfReplies


def test_every_site_has_a_sample_with_records():
    assert set(PAGES) == {name for name, source in SOURCES.items() if issubclass(source, Site)}
    assert [name for name in PAGES if not good_records(name)] == []


@pytest.mark.parametrize("name", PAGES)
@FEW
@given(data=st.data(), status=STATUSES, headers=HEADERS)
def test_a_mangled_page(name, data, status, headers):
    for turn, sample in enumerate([*PAGES[name], data.draw(st.sampled_from(ERRORS))]):
        replies = list(PAGES[name])
        replies[turn % len(replies)] = Reply(data.draw(mangled(sample)), status, headers)
        read_page(name, replies)


@pytest.mark.parametrize("name", DETAILS)
@FEW
@given(data=st.data())
def test_a_mangled_detail(name, data):
    site, record = asked(name)[0].site(), good_records(name)[0]
    with suppress(SourceError):
        assert site.with_detail(record, Reply(data.draw(mangled(DETAILS[name])))).id == record.id


@pytest.mark.parametrize("name", TOKENS)
@FEW
@given(data=st.data())
def test_a_mangled_token(name, data):
    body = data.draw(mangled(TOKENS[name]) | st.sampled_from(ERRORS).flatmap(edited))
    with suppress(SourceError):
        token = asked(name)[0].site().sign_in(lambda _: Reply(body))
        assert token.value and float(token.seconds) > 0
