import pytest

from harvester.normalize.identifiers import (
    clean_arxiv,
    clean_doi,
    clean_email,
    clean_kci,
    clean_orcid,
    clean_patent_application,
    clean_pmid,
    clean_url,
)

SICI = "10.5555/(sici)1097(1999)1:2<3::aid-x4>3.0.co;2-#"


@pytest.mark.parametrize(
    ("clean", "normal", "spellings"),
    [
        (clean_doi, "10.5555/ab.1", ["DOI: 10.5555/AB.1.", "http://dx.doi.org/10.5555%2Fab.1?via=x", "(10.5555/ab.1)"]),
        (clean_doi, "10.5555/a_b(1)", ["10.5555/a\\_b(1) [doi]", "10.5555%252Fa_b%281%29"]),
        (clean_doi, SICI, [SICI.replace("<", "&lt;"), f"https://doi.org/{SICI}"]),
        (clean_doi, "", ["null", "10.5555/", "10.5555/.", "https://doi.org/", "10.5555/" + "x" * 1000]),
        (clean_arxiv, "2101.01234", ["arXiv:2101.01234v2 [cs.CL]", "https://arxiv.org/pdf/2101.01234v1.pdf"]),
        (clean_arxiv, "2101.01234", ["10.48550/arXiv.2101.01234", "oai:arXiv.org:2101.01234", "abs/2101.01234"]),
        (clean_arxiv, "math/0601001", ["math.GT/0601001v3", "http://arxiv.org/abs/math/0601001v1"]),
        (clean_arxiv, "", ["2113.01234", "10.5555/2101.01234"]),
        (clean_pmid, "123456", ["PMID: 123456", "https://pubmed.ncbi.nlm.nih.gov/123456/", "MEDLINE:00123456"]),
        (clean_pmid, "", ["0", "PMC123456"]),
        (clean_kci, "ART001234567", ["art001234567", "https://kci.example.org/view?artiId=ART001234567"]),
        (clean_patent_application, "KR1020230147601", ["10-2023-0147601", "1020230147601", "KR 10-2023-0147601"]),
        (clean_patent_application, "KR1020230147601", ["KOR1020230147601", "KR20230147601"]),
        (clean_patent_application, "KR2020230001234", ["20-2023-0001234", "KR20230001234U"]),
        (clean_patent_application, "US16123456", ["16/123,456", "US 16/123,456", "16123456", "US201816123456"]),
        (clean_patent_application, "EP20123456", ["20123456.7", "EP 20 123 456.7", "EP20200123456"]),
        (clean_patent_application, "PCTKR2020001234", ["PCT/KR2020/001234"]),
        (clean_patent_application, "", ["N/A", "KR", "00000000"]),
        (clean_orcid, "0000-0002-1694-233X", ["https://orcid.org/0000-0002-1694-233x", "000000021694233X"]),
        (clean_orcid, "", ["0000-0002-1694-2331", "0000-0000-0000-0000", "0000-0002"]),
        (
            clean_email,
            "a.b@example.org",
            ["mailto:A.B@Example.org", "Ann <a.b@example.org>.", "a.b@example.org; c@d.e"],
        ),
        (clean_email, "", ["none", "a@b", "@example.org"]),
        (clean_url, "https://example.org/?a=1&copy=2", [" https://example.org/?a=1&amp;copy=2\n"]),
        (clean_url, "", ["javascript:alert(1)", "ftp://example.org", "https://", "/relative"]),
    ],
)
def test_spellings(clean, normal, spellings):
    spellings = [normal, *spellings]
    assert {spelling: clean(spelling) for spelling in spellings} == dict.fromkeys(spellings, normal)
