"""What `export works` writes can be imported again."""

import io

import pytest
from msgspec.structs import replace

from harvester.export.bibtex import write_bibtex
from harvester.export.csl import write_csl_json
from harvester.export.ris import write_ris
from harvester.export.tables import write_works_csv
from harvester.results import WorkEntry, WorkEntryAuthor

NAMES = ["Brändli, Urs", "옥서윤"]
PATENT = WorkEntry(
    work=1,
    kind="patent",
    title=r'=5% of {R&D} costs $3 <or> $4, a_b ~ c^2 \emph "x"',
    other_titles=[],
    authors=[WorkEntryAuthor(name, None, "", [], False) for name in NAMES],
    organizations=["Example Corp.", "Sample Institute"],
    venue="",
    year=2021,
    date="2021-03-04",
    doi="10.5555/a_1",
    identifiers={"patent_application": "KR1020200000001"},
    url="https://example.org/~a?b=1%20#c",
    retracted=True,
    keywords=["graphs, large", "indexes"],
    abstract="An index.",
    records=[],
)
KEPT = ("kind", "title", "organizations", "year", "doi", "identifiers", "url", "retracted", "keywords", "abstract")


@pytest.mark.parametrize("write", [write_bibtex, write_ris, write_csl_json, write_works_csv])
def test_a_work_survives_a_round_trip(read, write):
    stream = io.StringIO()
    write(stream, [PATENT])
    (record,) = read(stream.getvalue())
    assert [author.name for author in record.authors] == NAMES
    assert {name: getattr(record, name) for name in KEPT} == {name: getattr(PATENT, name) for name in KEPT}


@pytest.mark.parametrize("others", [[], NAMES])
@pytest.mark.parametrize(
    "name", ["Kelp and Owl Study Group of the Sea Consortium", "Friends of Kelp and Owls", "Prado Quill, Anna Maria"]
)
def test_a_name_in_the_csv_stays_whole(read, others, name):
    names, stream = [*others, name], io.StringIO()
    write_works_csv(stream, [replace(PATENT, authors=[WorkEntryAuthor(each, None, "", [], False) for each in names])])
    (record,) = read(stream.getvalue())
    assert [author.name for author in record.authors] == names
