import json

import pytest

from harvester.errors import InputError
from harvester.sources import Author

GOOD = '{"type": "book", "title": "Good"}'


def test_an_array(read, sample):
    article, patent = read(sample("made_up.json"))
    assert article.authors == [
        Author("Brändli, Urs", affiliations=["Example University"]),
        Author("van Veld, Anna, Jr."),
        Author("Seoyun Ok"),
        Author("Example Consortium", is_organization=True),
    ]
    assert (article.date, article.doi, article.identifiers) == ("2021-03-04", "10.5555/a1", {"pmid": "99900001"})
    assert (patent.kind, patent.date) == ("patent", "2020-05")
    assert patent.identifiers == {"patent_application": "KR1020200000001"}


def test_one_line_one_object_and_an_object_a_line(read, sample):
    items, records = json.loads(sample("made_up.json")), read(sample("made_up.json"))
    assert read(items) == read("\n".join(map(json.dumps, items))) == read({"items": items}) == records
    assert read(items[0]) == records[:1]


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ('{"title": "A" "type": "book"}', "not valid JSON"),
        ('{"title": "A"', "never closed"),
        ("null", "null is not a JSON object"),
        ('{"id": 3}', "has no title or author"),
    ],
)
def test_a_broken_item_costs_only_itself(read, item, cause):
    before, bad_row, after = read(f"[{GOOD},\n{item},\n{GOOD}]")
    assert (before.title, bad_row.where, after.title) == ("Good", "line 2", "Good")
    assert cause in bad_row.cause


@pytest.mark.parametrize("rest", ["", '{"title": "A'])
def test_a_file_that_is_cut_short_says_so(read, rest):
    _, bad_row = read(f"[{GOOD},\n{rest}")
    assert "may be cut short" in bad_row.cause


def test_other_json_is_not_taken_for_it(read):
    assert read([{"title": "A", "type": "article", "authors": ["Ok"]}])[0].source == "jsonl"
    with pytest.raises(InputError, match="is JSON in no known format"):
        read([{"title": "A", "type": "film"}])
