from datetime import date

from harvester_plugins.repositories.osti import Osti
from tests.loopback import Answer

AUTHORS = ["Quillon, Ada [Kiln Lab., Lanmark (Norway); Glaze Inst.] (ORCID:000000021825009X)", "Brekke, Tor"]
ITEMS = [
    {"osti_id": n, "title": "Kilns", "product_type": "Technical Report", "authors": [AUTHORS[n % 2]]}
    for n in range(230)
]


def site(asked):
    rows, page = int(asked.params["rows"]), int(asked.params["page"])
    return Answer(ITEMS[rows * (page - 1) : rows * page], headers={"X-Total-Count": str(len(ITEMS))})


def test_pages_dates_and_an_author_among_the_hits(run):
    done = run(
        Osti, {}, site, author="A. Quillon", kinds=("report",), from_year=2020, to_year=2020, since=date(2024, 1, 2)
    )
    assert (done.ids, done.outcome.failure) == ([str(n) for n in range(0, 230, 2)], "")
    asked = [done.params[0][name] for name in ("product_type", "publication_date_end", "entry_date_start")]
    assert asked == ["Technical Report", "12/31/2020", "01/02/2024"]
    [author] = done.records[0].authors
    assert (author.affiliations, author.orcid) == (["Kiln Lab., Lanmark (Norway)", "Glaze Inst."], "000000021825009X")


def test_an_error_is_told(run):
    assert "bad date" in run(Osti, {}, lambda _: Answer({"error": "bad date"}, 400), words="kiln").outcome.failure


def test_recordings(recorded):
    [paper], [report] = recorded("osti/several_affiliations.json"), recorded("osti/technical_report.json")
    assert (paper.doi, paper.date, paper.venue, report.kind) == (
        "10.1086/427934",
        "2005-03-20",
        "Astrophysical Journal",
        "report",
    )
    assert [len(author.affiliations) for author in paper.authors] == [2, 2, 1, 1]
    assert recorded("osti/huge_author_list.json")[0].authors_truncated
