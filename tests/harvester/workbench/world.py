"""Made-up namesakes, some of whose works are doubtful."""

from random import Random

from harvester import Harvester
from tests.builders import namesake_records, record, write_records

NAME = "Wei Zhang"
MARKUP_TITLE = "Bridges <marquee onstart=alert(1)> of the north"
MARKUP_NAME = "Odile <svg onload=alert(2)> Marchetti"


def doubtful_records():
    """Beside the two Wei Zhangs: four lone works. One shares a venue with the cardiologist, and two a co-author."""
    return [
        *namesake_records(),
        record("bridges", MARKUP_TITLE, [NAME, MARKUP_NAME], "Tarn College", year=1991, venue="Heart Medicine"),
        record("sonnets", "소네트와 인쇄업자", [NAME, "김민지"], "Vesk Library", year=1984, venue="Print History"),
        record("ice", "Glacier retreat in the fjords", [NAME, "Jun Li"], "Polar Survey, Norway", year=1975),
        record("tax", "Taxes on imported grain", ["Jun Li", NAME], "Bank of Orland, Chile", year=2024),
        record("wen", "Layered oxide anodes", ["Wen Zhang", "Ingrid Solvangen"], year=2020, venue="Battery Letters"),
    ]


def crowd(people=100, works_each=19, strays=100):
    """2,000 mentions of one name."""
    chance = Random(8)

    def word():
        return "".join(chance.choice("bdfglmnprstv") + chance.choice("aeiou") for _ in range(4)).title()

    records, venues = [], [f"{word()} Letters" for _ in range(people)]
    for person, venue in enumerate(venues):
        team, topic, employer = [f"{word()} {word()}" for _ in range(4)], [word() for _ in range(12)], word()
        for number in range(works_each):
            title, names = " ".join(chance.sample(topic, 6)), [NAME, *chance.sample(team, 2)]
            year = 2000 + chance.randrange(20)
            records.append(record(f"p{person}-{number}", title, names, f"{employer} Institute", year=year, venue=venue))
    for number in range(strays):
        title, names = " ".join(word() for _ in range(5)), [NAME, f"{word()} {word()}"]
        records.append(record(f"s{number}", title, names, f"{word()} College", year=1980, venue=chance.choice(venues)))
    return records


def store_of(folder, records):
    with Harvester(folder / "workbench.db") as store:
        store.import_files(write_records(folder / "workbench.jsonl", records))
    return folder / "workbench.db"


def profile_of(store, record_id):
    return next(row.person for row in store.mentions() if row.record == record_id and row.name == NAME)
