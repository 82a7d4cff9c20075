"""All people here are made up, except in the recordings."""

from datetime import date

import pytest

from harvester_plugins.repositories.osti import Osti
from tests.loopback import Answer

AUTHORS = ["Quillon, Ada [Kiln Lab., Lanmark (Norway); Glaze Inst.] (ORCID:000000021825009X)", "Brekke, Tor"]
ITEMS = [
    {
        "osti_id": str(n),
        "title": "Kilns",
        "doi": f"10.5555/{n}",
        "product_type": "Technical Report",
        "authors": [AUTHORS[n % 2]],
    }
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


def test_without_a_total_the_link_header_tells_the_last_page(run):
    def respond(asked):
        relation = "next" if asked.params["page"] != "3" else "first"
        return Answer(site(asked).body, headers={"Link": f'<records>; rel="{relation}"'})

    done = run(Osti, {}, respond, words="kiln")
    assert (len(done.ids), len(done.params), done.outcome.failure) == (230, 3, "")


def test_a_doi_finds_only_its_own_record(run):
    done = run(Osti, {}, site, dois=("10.5555/12",))
    assert (done.params[0]["q"], done.ids) == ('"10.5555/12"', ["12"])


def test_reports_and_patents_are_asked_for_by_type(run):
    done = run(Osti, {}, lambda _: Answer([]), institution="Kiln Lab", kinds=("patent", "report"))
    asked = [(params["product_type"], params["research_org"]) for params in done.params]
    assert (asked, done.outcome.failure) == ([("Technical Report", "Kiln Lab"), ("Patent", "Kiln Lab")], "")


@pytest.mark.parametrize(
    ("text", "affiliations", "orcid"),
    [
        ("Quillon, Ada (ORCID:0000000218250097)", [], "0000000218250097"),
        ("Quillon, Ada (ORCID:0000000218250097) [Kiln Lab]", ["Kiln Lab"], "0000000218250097"),
        ("Quillon, Ada [Kiln Lab (KL; Norway); Glaze [GI]]", ["Kiln Lab (KL; Norway)", "Glaze [GI]"], ""),
    ],
)
def test_an_author_of_a_bare_object(read, text, affiliations, orcid):
    [paper] = read({"osti_id": "1", "title": "Kilns", "authors": [text]})
    assert [(each.name, each.affiliations, each.orcid) for each in paper.authors] == [
        ("Quillon, Ada", affiliations, orcid)
    ]


def test_a_saved_empty_result(read):
    assert read("[ ]\n") == []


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
