from harvester.sources import Author, BadRow


def test_an_article_and_a_patent_under_one_id(read, sample):
    article, patent = read(sample("made_up.ris"))
    assert article.authors == [
        Author("Brändli, Urs", affiliations=["Example University, Seoul"]),
        Author("Ok, Seoyun", affiliations=["Example University, Seoul"], email="ok@example.org"),
    ]
    assert (article.title, article.keywords) == ("A graph index for long lines", ["graphs", "indexes"])
    assert (article.date, article.doi, article.venue) == ("2021-03-04", "10.5555/a1", "Journal of Examples")
    assert article.identifiers == {"scopus": "2-s2.0-99900000001"}
    assert (patent.kind, patent.year, patent.organizations) == ("patent", 2020, ["Example Corp."])
    assert (patent.authors, patent.identifiers) == ([Author("Pyo, Dohyun")], {"patent_application": "KR1020200000001"})
    assert patent.id != article.id


def test_an_address_of_unknown_owner_stays_with_the_record(read):
    (record,) = read("TY  - RPRT\nAU  - Ok, S.\nAU  - Ok, S.\nAD  - Example University\nAN  - 7\nDB  - PubMed\nER  -")
    assert (record.authors, record.organizations) == ([Author("Ok, S.")] * 2, ["Example University"])
    assert (record.kind, record.identifiers) == ("report", {"pmid": "7"})


def test_entries_without_an_end_are_kept_with_a_warning(read, caplog):
    assert [record.title for record in read("TY  - JOUR\nTI  - A\nTY  - JOUR\nTI  - B")] == ["A", "B"]
    assert "line 3: the entry has no ER line" in caplog.text


def test_squeezed_blanks(read, sample):
    assert read(sample("made_up.ris").replace("  -", " -")) == read(sample("made_up.ris"))


def test_an_empty_entry_is_a_bad_row(read):
    bad_row, record = read("TY  - JOUR\nER  -\nTI  - Trade of\nUS - China\nER  -")
    assert (bad_row, record.title) == (BadRow("line 1", "has no title or author"), "Trade of US - China")
