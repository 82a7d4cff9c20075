from harvester.sources import Author

SEOUL, DAEJEON = "Example Univ, Seoul, South Korea", "Sample Inst, Daejeon, South Korea"


def test_addresses_ids_and_emails_are_tied_to_authors(read, sample):
    record, _ = read(sample("made_up_wos.txt"))
    assert record.authors == [
        Author("Brändli, Urs", affiliations=[SEOUL]),
        Author("Ok, Seoyun", [], [SEOUL, DAEJEON], orcid="0000-0001-5109-3700", ids={"researcherid": "AAA-0000-2020"}),
        Author("Pyo, Dohyun", affiliations=[DAEJEON], email="dohyun.pyo@example.org", orcid="0000-0002-1825-0097"),
        Author("Example Consortium", is_organization=True),
    ]
    assert (record.key, record.title) == (("wos", "WOS:000999000000001"), '"Graph" indexes for long lines')
    assert (record.date, record.doi, record.extra["emails"]) == ("2021-12-16", "10.5555/a1", "lab7@example.org")
    assert record.identifiers == {"wos": "WOS:000999000000001", "pmid": "99900001"}


def test_an_older_record_names_only_the_reprint_author(read, sample):
    _, record = read(sample("made_up_wos.txt"))
    assert record.authors == [Author("Quill, T"), Author("Veld, A", affiliations=[DAEJEON], email="lab8@example.org")]
    assert (record.organizations, record.identifiers, record.retracted) == (
        [SEOUL, DAEJEON],
        {"pmid": "99900002"},
        True,
    )


def test_plain_and_tab_delimited_agree(read, sample):
    assert read(sample("made_up_wos.tsv")) == read(sample("made_up_wos.txt"))


def test_an_open_quote_a_surplus_tab_and_a_repeated_tag(read):
    records = read('PT\tTI\tPY\tPY\nP\t"Open\t2020\t\t\nJ\tShut"\t\t2021\t\n')
    assert [(r.kind, r.title, r.year) for r in records] == [("patent", '"Open', 2020), ("paper", 'Shut"', 2021)]


def test_the_titles_of_the_excel_export(read):
    (record,) = read(
        'Publication Type,Authors,Article Title,Addresses,UT (Unique WOS ID)\nJ,"Ok, S",A,"[Ok, S] X",WOS:1'
    )
    assert (record.key, record.authors) == (("wos", "WOS:1"), [Author("Ok, S", affiliations=["X"])])


def test_namesakes_get_only_what_is_meant_for_both(read):
    (record,) = read(
        "PT J\nAU Ok, S\n   Ok, S\nC1 [Ok, S; Ok, S] X.\n   [Ok, S] Y.\nOI Ok, Sua/0000-0002-1825-0097\nER"
    )
    assert (record.authors, record.organizations) == ([Author("Ok, S", affiliations=["X"])] * 2, ["Y"])
