"""A made-up labelled world: namesakes with their own co-authors, institutions and topics."""

import random
from itertools import product

SYLLABLES = ["".join(pair) for pair in product("bdfglmnprstv", ["a", "el", "in", "or", "us"])]
COMMON = [
    f"{given} {family}" for given in ("Wei", "Lei", "Jing", "Ming") for family in ("Wang", "Zhang", "Liu", "Chen")
]


def made_up_world(names=12, seed=0, common=False):
    """Records, and a label row for the first author of each."""
    chance = random.Random(seed)

    def word():
        return "".join(chance.sample(SYLLABLES, 3)).title()

    records, labels = [], []
    for number in range(names):
        name = COMMON[number] if common else f"{word()} {word()}"
        for person in range(3):
            team, topic = [f"{word()} {word()}" for _ in range(4)], [word() for _ in range(10)]
            employer, venue = f"{word()} University", f"{word()} Letters"
            for _ in range(chance.randint(4, 9)):
                me = {"name": name, "affiliations": [employer] * (chance.random() < 0.7)}
                records.append(
                    {
                        "id": f"r{len(records)}",
                        "title": " ".join(chance.sample(topic, 4)),
                        "venue": venue,
                        "year": chance.randint(2010, 2020),
                        "authors": [me, *({"name": other} for other in chance.sample(team, 2))],
                    }
                )
                labels.append((records[-1]["id"], 0, name, f"{name} {person}"))
    return records, labels
