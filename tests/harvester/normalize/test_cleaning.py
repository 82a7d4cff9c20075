from copy import deepcopy

import msgspec
from hypothesis import given, settings
from hypothesis import strategies as st

from harvester.normalize.cleaning import clean_record
from harvester.records import Author, Record

PIECES = [
    *("<", ">", "&", ";", "amp;", "lt;", "&#", "<i>", "</i>", "<p>", "<sub>", "<!HS>", "\\", "{", "}", '\\"', "$"),
    *("\\o", " ", "\n", "\x00", "\x1b[", "\ud800", "\u0301", "\u200b", "İ", "ß", "null", "Abstract", ":", ".", "-"),
    *("10.5555/", "%25", "%2F", "http://", "arxiv:", "2101.01234", "2020", "12", "KR", "US", "EP", "a@b.c", "e", "?"),
]
texts = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=8).map("".join)
lists = st.lists(texts, max_size=2)
schemes = st.sampled_from(["arxiv", "DOI", "pmid", "kci", "patent_application", "other"])
identifiers = st.dictionaries(schemes, texts, max_size=2)
authors = st.builds(Author, name=texts, other_names=lists, affiliations=lists, email=texts, orcid=texts, role=texts)
records = st.builds(
    Record,
    id=st.just("a"),
    **dict.fromkeys(["title", "abstract", "venue", "date", "doi", "url"], texts),
    **dict.fromkeys(["other_titles", "other_abstracts", "keywords", "organizations"], lists),
    year=st.none() | st.integers(0, 3000),
    identifiers=identifiers,
    authors=st.lists(authors, max_size=2),
)


@given(records)
@settings(max_examples=200)
def test_cleaning_is_idempotent_and_leaves_its_input_alone(record):
    before = deepcopy(record)
    cleaned = clean_record(record)
    assert clean_record(cleaned) == cleaned
    assert len(cleaned.authors) == len(record.authors)
    assert msgspec.json.decode(msgspec.json.encode(cleaned), type=Record) == cleaned
    assert record == before


def test_every_field_of_a_clean_record_is_kept():
    author = Author("Na", ["나"], ["Lab"], "a@b.org", "0000-0002-1694-233X", {"site": "A1"}, "editor", True, {"n": 1})
    record = Record(
        **dict.fromkeys(["source", "id", "title", "abstract", "venue"], "Text"),
        **{field: ["Other"] for field in ["other_titles", "other_abstracts", "keywords", "organizations"]},
        **{"kind": "report", "year": 2020, "date": "2020-05", "doi": "10.5555/x", "url": "https://example.org"},
        **{"identifiers": {"pmid": "1"}, "authors_truncated": True, "retracted": True, "extra": {"pages": "1-2"}},
        authors=[author, Author("Hanbit Consortium", is_organization=True)],
    )
    assert set(msgspec.to_builtins(record)) == set(Record.__struct_fields__)
    assert set(msgspec.to_builtins(author)) == set(Author.__struct_fields__)
    assert clean_record(record) == record


def test_junk_names_keep_their_positions():
    record = Record(id="a", title="", authors=[Author(name) for name in ["null", "et al.", "Null, Ann", "", "Nan"]])
    assert [author.name for author in clean_record(record).authors] == ["", "et al.", "Null, Ann", "", "Nan"]


def test_fields_are_filled_from_each_other():
    record = Record(
        id="a",
        title="N/A",
        other_titles=["Owls"],
        year=0,
        date="2021.01.04",
        doi="10.48550/arXiv.2101.01234",
        authors=[],
    )
    cleaned = clean_record(record)
    assert (cleaned.title, cleaned.year, cleaned.identifiers) == ("Owls", 2021, {"arxiv": "2101.01234"})


def test_repeats_and_placeholders_leave_lists():
    repeats = ["Owls", "<b>owls</b>", "null", "Bats"]
    record = Record(id="a", title="Owls", other_titles=repeats, keywords=repeats, authors=[Author("A", [], repeats)])
    cleaned = clean_record(record)
    assert cleaned.other_titles == ["Bats"]
    assert cleaned.keywords == cleaned.authors[0].affiliations == ["Owls", "Bats"]
