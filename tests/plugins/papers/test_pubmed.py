import gzip
from datetime import date, timedelta

import pytest

from harvester.errors import InputError
from harvester.sources import Author, Query
from harvester_plugins.papers import PubMed
from tests.loopback import Answer, after

TOO_DEEP = "Search Backend failed: Exception:\n'retstart' cannot be larger than 9998."
ARTICLE = "<PubmedArticle><MedlineCitation><PMID>{}</PMID><Article/></MedlineCitation></PubmedArticle>"


def esearch(ids, total):
    listed = "".join(f"<Id>{pmid}</Id>" for pmid in ids)
    return f"<eSearchResult><Count>{total}</Count><IdList>{listed}</IdList></eSearchResult>"


def efetch(ids):
    return f"<PubmedArticleSet>{''.join(map(ARTICLE.format, ids))}</PubmedArticleSet>"


def pubmed(count):
    days = {n: f"{date(2021, 1, 1) + timedelta(n % 365):%Y/%m/%d}" for n in range(1, count + 1)}

    def respond(asked):
        params = asked.params
        assert (params["db"], params["tool"]) == ("pubmed", "author-harvester")
        if asked.path == "/efetch.fcgi":
            ids = params["id"].split(",")
            return Answer(efetch(ids)) if len(ids) <= 200 else Answer("", 414)
        start = int(params["retstart"])
        if start > 9998:
            return Answer(f"<eSearchResult><ERROR>{TOO_DEEP}</ERROR></eSearchResult>")
        hits = [n for n, day in days.items() if params.get("mindate", "0") <= day <= params.get("maxdate", "9")]
        return Answer(esearch(hits[:9999][start : start + int(params["retmax"])], len(hits)))

    return respond


def test_an_article_is_read_whole(read, sample):
    record, _ = read(sample("pubmed.xml"))
    assert (record.key, record.doi) == (("pubmed", "101"), "10.5555/heart")
    assert (record.title, record.other_titles) == ("Le cœur de Danio.", ["The heart of Danio"])
    assert (record.abstract, record.keywords) == ("AIM: To count CO2. RESULTS: Some.", ["Heart"])
    assert (record.year, record.date, record.venue) == (1998, "1998 Dec-1999 Jan", "Made-up Medicine")
    assert record.identifiers == {"pmid": "101", "pmcid": "PMC7"}
    assert record.retracted and record.authors_truncated
    assert record.authors == [
        Author("Quill, Zoé", affiliations=["KAIST", "Unseen College"], orcid="0000-0002-1825-0097"),
        Author("Ok, S"),
        Author("Heart Group", is_organization=True),
    ]


def test_a_book_has_its_authors_and_not_its_editors(read, sample):
    _, book = read(gzip.compress(sample("pubmed.xml").encode()))
    assert (book.id, book.kind, book.title, book.date) == ("102", "report", "A Whole Book", "2020 03")
    assert book.authors == [Author("Pyo, Dohyun")]


@pytest.mark.parametrize(("kind", "retracted"), [("Retracted Publication", True), ("Retraction of Publication", False)])
def test_a_retraction_notice_is_not_retracted(read, kind, retracted):
    types = f"<Article><PublicationTypeList><PublicationType>{kind}</PublicationType></PublicationTypeList></Article>"
    (record,) = read(ARTICLE.format(1).replace("<Article/>", types))
    assert record.retracted is retracted


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (esearch([1], 1), "holds only ids"),
        ({"header": {}, "esearchresult": {"count": "1", "idlist": ["1"]}}, "holds only ids"),
        ('{"esearchresult": {"ERROR": "' + TOO_DEEP + '"}}', "cannot be larger than 9998"),
        ("<eFetchResult><ERROR>ID list is empty!</ERROR></eFetchResult>", "ID list is empty"),
        ({"error": "API rate limit exceeded", "api-key": "made-up", "count": "4"}, "rate limit exceeded"),
    ],
)
def test_saved_replies_without_records_say_why(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("content", [efetch([]), "<PubmedArticleSet/>", esearch([], 0)])
def test_empty_replies(read, content):
    assert read(content) == []


@pytest.mark.parametrize(
    ("fields", "term"),
    [
        ({"words": "heart NOT fish[au]"}, "heart[tiab] AND fish[tiab] AND au[tiab]"),
        ({"author": "Seoyun Ok", "institution": 'Unseen "College"'}, 'Ok S[au] AND "Unseen College"[ad]'),
        ({"author": "Ok, S.Y.", "kinds": ("report",)}, 'Ok SY[au] AND "technical report"[pt]'),
        ({"dois": ("10.5555/a(1)", "10.5555/b")}, '("10.5555/a(1)"[aid] OR "10.5555/b"[aid])'),
        (
            {"orcid": "0000-0002-1825-0097", "since": date(2024, 5, 6)},
            "0000-0002-1825-0097[auid] AND (2024/05/06:3000/12/31[edat] OR 2024/05/06:3000/12/31[mdat])",
        ),
    ],
)
def test_terms(fields, term):
    assert PubMed().request(Query(**fields), None).params["term"] == term


def test_a_key_is_sent_and_quickens_the_pace(run):
    done = run(PubMed, {"key": "made-up-key", "email": "me@example.org"}, pubmed(450), words="heart")
    assert done.ids == [str(n) for n in range(1, 451)]
    assert {(params["api_key"], params["email"]) for params in done.params} == {("made-up-key", "me@example.org")}
    assert (PubMed().requests_per_second, PubMed({"key": "k"}).requests_per_second) == (3, 10)


def test_a_result_beyond_the_depth_is_split_by_days(run):
    done = run(PubMed, {}, pubmed(10_050), words="heart", from_year=2021, to_year=2021)
    assert (len(set(done.ids)), done.outcome.failure, done.outcome.warnings) == (10_050, "", ())


@pytest.mark.parametrize(
    "mishaps",
    [
        [Answer("<eSearchResult><ERROR>Search Backend failed: timeout</ERROR></eSearchResult>")],
        [None, Answer(efetch([1]))],
        [None, Answer({"error": "API rate limit exceeded"}, 429)],
    ],
)
def test_a_passing_failure_or_a_short_efetch_loses_nothing(run, mishaps):
    done = run(PubMed, {}, after(mishaps, pubmed(3)), words="heart")
    assert (done.ids, done.outcome.failure, done.outcome.warnings) == (["1", "2", "3"], "", ())


def test_a_wrong_key_is_not_tried_for_each_batch_of_dois(run):
    dois = tuple(f"10.5555/{n}" for n in range(120))
    done = run(PubMed, {"key": "made-up-key"}, lambda _: Answer({"error": "API key invalid"}, 400), dois=dois)
    assert done.outcome.failure == "HTTP 400: the site reported an error: API key invalid"
    assert [params["term"].count("[aid]") for params in done.params] == [50]
