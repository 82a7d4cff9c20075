"""Made-up records for the tests of joining and merging."""

from harvester.normalize.cleaning import clean_record
from harvester.records import Author, Record

TITLE = "Street lighting shapes the hunting behaviour of urban owls"
KOREAN_TITLE = "가로등이 도시 올빼미의 사냥 행동에 미치는 영향"
ABSTRACT = (
    "We followed sixty tagged owls through four winters in two river towns and recorded where they perched, when they "
    "struck and what they caught. Birds shunned bright roads, preferring dim gardens, railway cuttings and cemeteries."
)
OTHER_ABSTRACT = "Lamps draw moths, moths draw bats, and this survey counts both along suburban roads."
TEAM = ["Ilse Varnhagen", "Tomas Okoro", "Petra Lindqvist"]
STRANGERS = ["Hugo Brandt", "Yara Selim"]


def record_of(id="a", *, authors=TEAM, **fields):
    fields = {"title": TITLE, "year": 2020, "venue": "Journal of Urban Wildlife"} | fields
    authors = [Author(author) if isinstance(author, str) else author for author in authors]
    return clean_record(Record(id=id, authors=authors, **fields))
