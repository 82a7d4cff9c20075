"""Describes an option to the scorer, as a list of named facts."""

from math import log

from rapidfuzz.distance import OSA

from harvester.normalize.affiliations.candidates import Way
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.context import EDGE, PLACE
from harvester.normalize.affiliations.kinds import Kind
from harvester.normalize.affiliations.options import CONFLICTS, Option
from harvester.normalize.affiliations.reading import Reading

SHORTEST_MISSPELT = 7
NAMES_IN_REGISTRY = 250_000


def describe(option: Option, others: list[Option], reading: Reading, catalogue: Catalogue) -> list[str]:
    candidate, standing, shape = option.candidate, option.standing, option.shape
    kinds = reading.kinds[candidate.start : candidate.end + 1]
    facts = [
        "found",
        shape,
        f"size:{min(len(candidate.stems), 6)}",
        f"letters:{min(sum(map(len, candidate.stems)), 7)}",
        f"type:{option.organization.type}",
        option.organization.status,
        f"lead:{option.lead}",
        f"country:{standing.country}",
        f"city:{standing.city}",
        f"before:{option.before}",
        f"after:{option.after}",
        f"breaks:{min(kinds[:-1].count(Kind.BREAK), 2)}",
        f"links:{min(standing.links.bit_length(), 5)}",
        f"parts:{min(len(reading.parts), 3)}",
        f"email:{standing.has_email} relative:{standing.has_relative}",
        f"listed:{standing.is_listed} main:{standing.is_main_name}",
        f"{shape} country:{standing.country} city:{standing.city}",
        f"{shape} alone:{option.lead == 'alone'}",
        f"{shape} edges:{option.before == EDGE},{option.after in (EDGE, PLACE)}",
        f"before:{option.before} first:{kinds[0]}",
        f"after:{option.after} last:{reading.kinds[candidate.end - 1]}",
        *_rivalry(option, others),
    ]
    if Kind.LEGAL in kinds:
        facts.append(f"legal type:{option.organization.type}")
    return facts + _differences(option, reading, catalogue) if candidate.way == Way.NEAR else facts


def _rivalry(option: Option, others: list[Option]) -> list[str]:
    """How it stands to the options that were found by a whole name."""
    facts = set()
    own = option.candidate
    for other in others:
        rival = other.candidate
        if other is option or rival.way in (Way.NEAR, Way.ACRONYM) or len(rival.stems) < 2:
            continue
        if other.number == option.number:
            facts.add("repeated")
        elif rival.start < own.end and own.start < rival.end:
            facts.add("overlaps longer" if len(rival.stems) > len(own.stems) else "overlaps shorter")
        elif other.standing.country != CONFLICTS and other.shape.startswith("proper"):
            side = "earlier" if rival.start < own.start else "later"
            facts.add(f"{side} {other.shape}")
            if other.organization.id in option.organization.parents:
                facts.add("parent named")
            if other.organization.countries != option.organization.countries:
                facts.add("other abroad")
    return sorted(facts) or ["only"]


def _differences(option: Option, reading: Reading, catalogue: Catalogue) -> list[str]:
    """The words that a near name and the string do not share, and how much they weigh."""
    candidate, counts = option.candidate, catalogue.index.stem_counts
    cities = "".join(catalogue.city_keys(option.organization.cities))
    extra = {stem for stem in reading.stems[candidate.start : candidate.end] if stem not in cities}
    extra.difference_update(candidate.stems)
    missing = {stem for stem in candidate.stems if stem not in reading.stems and stem not in cities}
    slips = [(written, meant) for written in extra for meant in missing if _is_slip(written, meant, counts)]
    for written, meant in slips:
        extra.discard(written)
        missing.discard(meant)
    lost, added = _weight(missing, counts), _weight(extra, counts)
    shared = _weight(set(candidate.stems), counts) - lost
    kind_of = catalogue.vocabulary.kind_of
    return [
        f"missing:{min(len(missing), 2)} extra:{min(len(extra), 2)}",
        f"slips:{bool(slips)}",
        f"shared:{min(int(shared / 5), 5)}",
        f"lost:{min(int(10 * lost / (shared + lost)), 3)}",
        f"added:{min(int(10 * added / (shared + added + 1)), 3)}",
        *sorted({f"missing:{kind_of(stem)}" for stem in missing} | {f"extra:{kind_of(stem)}" for stem in extra}),
    ]


def _is_slip(written: str, meant: str, counts: dict[str, int]) -> bool:
    """A word that is cut short, or a long one with one fault, unless it is a word of other names as it stands."""
    if len(written) >= 3 and meant.startswith(written) and len(meant) > len(written) + 2:
        return True
    return len(meant) >= SHORTEST_MISSPELT and counts.get(written, 0) < 3 and OSA.distance(written, meant) == 1


def _weight(stems: set[str], counts: dict[str, int]) -> float:
    return sum([log(NAMES_IN_REGISTRY / (counts.get(stem, 0) + 1)) for stem in sorted(stems)])
