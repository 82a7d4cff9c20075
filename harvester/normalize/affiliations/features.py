"""Describes an option to the scorer, as a list of named facts."""

from math import log

from rapidfuzz.distance import OSA

from harvester.normalize.affiliations.candidates import Candidate, Way
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.options import Fit, Option
from harvester.normalize.affiliations.reading import Reading
from harvester.normalize.affiliations.tables import Kind
from harvester.normalize.affiliations.vocabulary import HEADS, Word

EDGE = "edge"
PLACE = "place"
SHORTEST_MISSPELT = 7


def neighbours(reading: Reading, candidate: Candidate) -> tuple[str, str]:
    """What stands before and after the candidate in its parts: the edge, a place, or a word of some kind."""
    words = reading.words
    first = next(part for part in reading.parts if candidate.start < part.end)
    last = next(part for part in reading.parts if candidate.end <= part.end)
    after = _nearest(words[candidate.end : last.places_start])
    if after == EDGE and candidate.end < last.end and last.places:
        after = PLACE
    if candidate.start >= first.places_start:
        return PLACE, PLACE
    return _nearest(words[first.start : candidate.start][::-1]), after


def _nearest(words: list[Word]) -> str:
    """Of words in the order of their distance. Footnote marks, articles and legal forms do not count."""
    if all(not word.stem or word.kind is Kind.NUMBER or len(word.raw) == 1 and word.raw.isascii() for word in words):
        return EDGE
    return next(word.kind for word in words if word.kind is not Kind.ARTICLE)


def shape(words: list[Word]) -> str:
    """Whether a name has a word of its own, and a word such as "university"."""
    kinds = {word.kind for word in words}
    head = next((kind for kind in HEADS if kind in kinds), "headless")
    return f"{'proper' if Kind.PROPER in kinds or Kind.NUMBER in kinds else 'common'}-{head}"


def describe(option: Option, others: list[Option], reading: Reading, catalogue: Catalogue) -> list[str]:
    candidate, standing, organization = option.candidate, option.standing, option.organization
    words = reading.words[candidate.start : candidate.end]
    way, form = candidate.way, shape(words)
    before, after = neighbours(reading, candidate)
    size = min(len(candidate.stems), 6)
    place = f"country:{standing.country.name} city:{standing.city.name}"
    facts = [
        f"shape:{form}",
        f"size:{size}",
        f"type:{organization.type}",
        f"lead:{option.lead}",
        f"country:{standing.country.name}",
        f"city:{standing.city.name}",
        f"before:{before}",
        f"after:{after}",
        f"breaks:{min(sum(word.kind is Kind.BREAK for word in words), 2)}",
        f"links:{min(organization.links.bit_length(), 5)}",
        f"parts:{min(len(reading.parts), 3)}",
        *(name for name in ("has_email", "has_relative", "is_listed", "is_main_name") if getattr(standing, name)),
        *_rivalry(option, others),
    ]
    if way is Way.NEAR:
        facts += _differences(option, reading, catalogue)
    if candidate.end < len(reading.words) and reading.words[candidate.end].kind is Kind.LEGAL:
        facts.append(f"legal type:{organization.type}")
    return [
        way,
        *facts,
        *(f"{way} {fact}" for fact in facts),
        f"status:{organization.status}",
        f"{form} {place}",
        f"{form} lead:{option.lead}",
        f"{form} edges:{before == EDGE},{after in (EDGE, PLACE)}",
        f"before:{before} first:{words[0].kind}",
        f"after:{after} last:{words[-1].kind}",
    ]


def _rivalry(option: Option, others: list[Option]) -> set[str]:
    """How it stands to the options that were found by an exact name."""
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
        elif other.standing.country is not Fit.CONFLICTS:
            side = "earlier" if rival.start < own.start else "later"
            kind = "school" if other.organization.type == "education" else "other"
            facts.add(f"{side} {kind}")
            if other.organization.id in option.organization.parents:
                facts.add("parent named")
            if other.organization.countries != option.organization.countries:
                facts.add("other abroad")
    return facts or {"only"}


def _differences(option: Option, reading: Reading, catalogue: Catalogue) -> list[str]:
    """The words that a near name and the string do not share, and how much they weigh."""
    candidate, counts = option.candidate, catalogue.index.stem_counts
    words = [word for word in reading.words[candidate.start : candidate.end] if word.stem]
    cities = "".join(catalogue.keys(option.number).cities)
    everywhere = {word.stem for word in reading.words}
    extra = [word for word in words if word.stem not in candidate.stems]
    absent = [stem for stem in candidate.stems if stem not in everywhere]
    slips = [(word, stem) for word in extra for stem in absent if _is_slip(word.stem, stem, counts)]
    extra = [word for word in extra if word.stem not in cities and all(word is not slip for slip, _ in slips)]
    missing = [stem for stem in absent if stem not in cities and all(stem != meant for _, meant in slips)]
    shared = _weight([stem for stem in candidate.stems if stem not in missing], counts)
    lost, added = _weight(missing, counts), _weight([word.stem for word in extra], counts)
    missing_kinds = {word.kind for stem in missing for word in catalogue.vocabulary.words(stem)}
    return [
        f"missing:{min(len(missing), 2)} extra:{min(len(extra), 2)}",
        f"slips:{bool(slips)}",
        *(f"shared>{bound}" for bound in (8, 12, 16, 20, 25) if shared > bound),
        *(f"lost>{bound}" for bound in (0.1, 0.2, 0.3, 0.4) if lost > bound * (shared + lost)),
        *(f"added>{bound}" for bound in (0.1, 0.2, 0.3, 0.4) if added > bound * (shared + added)),
        *(f"missing:{kind}" for kind in missing_kinds),
        *(f"extra:{kind}" for kind in {word.kind for word in extra}),
    ]


def _is_slip(written: str, meant: str, counts: dict[str, int]) -> bool:
    """A long word with one fault, or cut short, unless it is a word of other names as it stands."""
    if len(written) >= 3 and meant.startswith(written):
        return True
    return len(meant) >= SHORTEST_MISSPELT and counts.get(written, 0) < 3 and OSA.distance(written, meant) == 1


def _weight(stems: list[str], counts: dict[str, int]) -> float:
    return sum(log(250_000 / (counts.get(stem, 0) + 1)) for stem in stems)
