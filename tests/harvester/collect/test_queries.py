import logging

import pytest

from harvester import Query, Settings
from harvester.collect.choosing import choose_sites
from harvester.collect.queries import read_dois
from harvester.errors import InputError, UsageError
from harvester.registry import Registry
from harvester.sources import Setting
from tests.builders import run
from tests.harvester.growing_site import Growing


def test_options_reach_the_site_in_its_spelling(growing, tmp_path):
    (tmp_path / "dois.txt").write_text("# mine\r\n10.5555/B\r\n\r\ndoi:10.5555/a\r\n", encoding="utf-16")
    done = run(
        *("harvest", "--source", "growing", "--since", "2025-03-01", "--kind", "Paper"),
        *("--institution", "https://ror.org/04h9pn542", "--orcid", "https://orcid.org/0000000218250097"),
        *("--doi", "https://doi.org/10.5555/A", "--doi-file", tmp_path / "dois.txt"),
    )
    assert done.returncode == 0
    assert growing.server.requests[0].params == {
        "start": "0",
        "since": "2025-03-01",
        "institution": "Seoul National University",
        "orcid": "0000-0002-1825-0097",
        "dois": "10.5555/a 10.5555/b",
    }


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (Query(orcid="0000-0002-1825-0098"), "is not an ORCID"),
        (Query(dois=("kelp",)), "'kelp' is not a DOI"),
        (Query(urls=("notes.html",)), "not an http"),
        (Query(institution="ror.org/nope"), "not a ROR id"),
        (Query("kelp", kinds=("poem",)), "no kind named 'poem'"),
        (Query("kelp", from_year=2021, to_year=2020), "is after the last"),
    ],
)
def test_wrong_query_is_named(growing, default_store, query, cause):
    with pytest.raises(UsageError, match=cause):
        default_store.harvest(query, ["growing"])


def test_file_of_dois_may_be_a_table_and_names_a_bad_line(tmp_path):
    path = tmp_path / "dois.csv"
    path.write_text("Title;DOI\nKelp;10.5555/A\nOwls;\n")
    assert read_dois(path) == ["10.5555/a"]
    for text, cause in [("10.5555/a\nkelp\n", "line 2: 'kelp'"), ("10.5555/a,10.5555/b", "several"), ("", "no DOI")]:
        path.write_text(text)
        with pytest.raises(InputError, match=cause):
            read_dois(path)


@pytest.fixture
def choose():
    def site(name, *abilities, by_default=True, key=False):
        settings = (Setting("key", "ask", required=True),) * key
        fields = {"name": name, "abilities": frozenset(abilities), "by_default": by_default, "settings": settings}
        return type(name, (Growing,), fields)()

    registry = Registry(Settings.load())
    sites = [
        site("open", "words", "institution"),
        site("ids", "ror"),
        site("locked", "words", key=True),
        site("barred", "words", key=True),
        site("pages", "urls"),
        site("repository", "words", "urls", "everything", by_default=False),
    ]
    registry.sources = {site.name: site for site in sites}
    return lambda query, *named, names=None: [s.name for s in choose_sites(registry, named, query, names or {})]


def test_default_sites_are_the_ready_ones_and_one_warning_names_the_keys(choose, caplog):
    assert choose(Query("kelp")) == ["open"]
    (warning,) = [entry.getMessage() for entry in caplog.records if entry.levelno == logging.WARNING]
    assert "locked (HARVESTER_LOCKED_KEY), barred (HARVESTER_BARRED_KEY)" in warning
    assert choose(Query(urls=("http://127.0.0.1/oai",))) == ["pages"]


def test_ror_id_goes_to_other_sites_only_with_its_name(choose, caplog):
    query = Query(institution="0abcdef12")
    assert choose(query, names={"0abcdef12": "Lanmark University"}) == ["open", "ids"]
    assert choose(query) == ["ids"]
    assert "affiliations update" in caplog.text


def test_query_that_names_nothing_needs_a_source_that_gives_everything(choose):
    assert choose(Query(), "repository") == ["repository"]
    for named in [(), ("open",), ("open", "repository")]:
        with pytest.raises(UsageError, match=r"say what to harvest.*repository"):
            choose(Query(), *named)
