from harvester.sources import Author


def test_an_article(read, sample):
    record, _ = read(sample("made_up.nbib"))
    places = ["Example University, Seoul, Korea", "Sample Institute, Daejeon, Korea"]
    assert record.authors == [
        Author("Brändli, Urs", affiliations=places, email="urs@example.org", orcid="0000-0002-1825-0097"),
        Author("Ok, Seoyun"),
        Author("Example Consortium", is_organization=True),
    ]
    assert (record.key, record.identifiers, record.doi) == (("nbib", "99900001"), {"pmid": "99900001"}, "10.5555/a1")
    assert (record.title, record.date, record.retracted) == ("A graph index for long lines.", "2021-03-04", False)


def test_an_old_translated_and_retracted_article(read, sample):
    _, record = read(sample("made_up.nbib"))
    assert record.authors == [Author("van Veld, AB", affiliations=["Example University"]), Author("Quill, T")]
    assert (record.title, record.other_titles) == ("Un index retire.", ["A withdrawn index"])
    assert (record.date, record.retracted) == ("1999", True)


def test_two_entries_are_never_mixed(read, sample):
    bad_row, *others = read(sample("made_up.nbib").replace("PMID- 99900002", "") + sample("made_up.nbib"))
    assert (bad_row.where, len(others)) == ("line 1", 2)
    assert "PMID line" in bad_row.cause
