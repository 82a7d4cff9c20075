from harvester.sources import Author

SEOUL, DAEJEON = "Example University, Seoul", "Sample Institute, Daejeon"


def test_the_new_layout(read, sample):
    article, withdrawn = read(sample("made_up_scopus.csv"))
    assert article.authors == [
        Author("Brändli, Urs", affiliations=[SEOUL, DAEJEON], email="urs@example.org", ids={"scopus": "99900000011"}),
        Author("Ok, Seoyun", affiliations=[DAEJEON], ids={"scopus": "99900000012"}),
        Author("Ok, Sua", ids={"scopus": "99900000013"}),
    ]
    assert (article.key, article.year, article.doi) == (("scopus", "2-s2.0-99900000001"), 2021, "10.5555/a1")
    assert article.identifiers == {"scopus": "2-s2.0-99900000001", "pmid": "99900001"}
    assert (withdrawn.authors, withdrawn.retracted) == ([], True)


def test_the_old_layout(read):
    (record,) = read(
        "Authors,Author(s) ID,Title,Authors with affiliations,Language of Original Document\n"
        '"van Veld A.B., Quill T., Jr.","11;12;",An index for all graphs [Un index pour les graphes],'
        f'"van Veld, A.B., {SEOUL}; Quill, T., Jr., {DAEJEON}",French'
    )
    assert record.authors == [
        Author("van Veld, A.B.", affiliations=[SEOUL], ids={"scopus": "11"}),
        Author("Quill, T., Jr.", affiliations=[DAEJEON], ids={"scopus": "12"}),
    ]
    assert (record.title, record.other_titles) == ("Un index pour les graphes", ["An index for all graphs"])


def test_joined_exports_with_more_or_fewer_funding_texts(read):
    records = read("Title,Funding Text 1,PubMed ID,EID\nA,x,y,1,2-s2.0-1\nB,2,2-s2.0-2")
    assert [(record.id, record.identifiers["pmid"]) for record in records] == [("2-s2.0-1", "1"), ("2-s2.0-2", "2")]


def test_an_id_that_a_spreadsheet_rounded_is_left_out(read):
    (record,) = read("Authors,Author(s) ID,Title\nOk S.,5.72E+10,A")
    assert record.authors == [Author("Ok, S.")]
