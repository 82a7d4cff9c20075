"""Made-up namesakes for the method contract."""

from random import Random

from disambig.blocking import Block
from disambig.works import Affiliation, Mention, Work, WorkAuthor

_TOPICS = (
    "sodium battery cathode electrolyte oxide capacity anode lithium",
    "heart failure patients mortality cardiac therapy hospital renal",
    "galaxy cluster stellar redshift telescope survey luminosity quasar",
)


def namesakes(name: str = "Wei Zhang", people: int = 3, works_each: int = 6) -> Block:
    """People of one name, each with a team, an employer, a venue and a topic. A work's key starts with its person."""
    chance = Random(name)

    def word() -> str:
        return "".join(chance.choice("bdfglmnprstv") + chance.choice("aeiou") for _ in range(4)).title()

    block = []
    for person in range(people):
        team, employer, venue = [f"{word()} {word()}" for _ in range(3)], f"{word()} Institute", f"{word()} Letters"
        author = WorkAuthor(name, affiliations=(Affiliation(employer, cleaned=employer.lower()),))
        for number in range(works_each):
            work = Work(
                key=f"{person} {name} {number:05}",
                title=" ".join(chance.sample(_TOPICS[person % len(_TOPICS)].split(), 5)),
                venue=venue,
                year=2015 + number % 8,
                authors=(author, *map(WorkAuthor, chance.sample(team, 2))),
            )
            block.append(Mention(work, 0))
    return block
