"""The comparable forms of a string: its organisation, its department and its place."""

from functools import cache

from harvester.normalize.affiliations.kinds import Kind
from harvester.normalize.affiliations.reading import Part, Reading
from harvester.normalize.affiliations.tables import PlaceRow
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED, Word, fold, spell

Span = tuple[int, int]


def clean_name(words: list[Word]) -> str:
    """Without legal forms, a leading article and footnote numbers."""
    kept = [word for word in words if word.kind != Kind.LEGAL and word.text]
    while len(kept) > 1 and (kept[0].kind == Kind.ARTICLE or _is_footnote(kept[0], kept)):
        kept.pop(0)
    while len(kept) > 1 and (not kept[-1].stem or _is_footnote(kept[-1], kept)):
        kept.pop()
    return spell(kept)


def _is_footnote(word: Word, words: list[Word]) -> bool:
    return len(words) > 2 and (word.raw.isdigit() or (len(word.raw) == 1 and "a" <= word.raw <= "z"))


def organization_part(reading: Reading) -> Part | None:
    """The part most like the name of a whole organisation, for a string that matched none."""
    ranked = [(rank, part) for part in reading.parts if (rank := _rank(reading, part))]
    if not ranked:
        return None

    def preference(pair: tuple[int, Part]) -> tuple[bool, bool, int, int, int]:
        rank, part = pair
        # Units come before what they belong to, so of two institutes the later is the whole.
        order = part.start if rank in (2, 3) else -part.start
        return rank > 1, _is_latin(part), -part.group, rank, order

    return max(ranked, key=preference)[1]


def organization_words(reading: Reading, part: Part) -> list[Word]:
    """Without the places at its end, unless the name needs them, as Air China does."""
    words = reading.name_words(part)
    has_name = len(words) > 1 and (Kind.PROPER in part.kinds or Kind.INSTITUTION not in part.kinds)
    return words if has_name else reading.words[part.start : part.end]


def _rank(reading: Reading, part: Part) -> int:
    kinds = part.kinds
    has_words = any(word.stem and not word.stem.isdigit() for word in reading.name_words(part))
    if not has_words:
        return 0
    if Kind.LEGAL in kinds or _is_followed_by_legal_form(reading, part):
        return 4
    if Kind.UNIT in kinds:
        return _rank_with_unit(reading, part)
    if Kind.INSTITUTION in kinds:
        return 4
    if Kind.ADDRESS in kinds and Kind.INSTITUTE not in kinds:
        return int(len(reading.parts) == 1)
    if Kind.INSTITUTE in kinds:
        return 3 if Kind.PROPER in kinds or Kind.MODIFIER in kinds else 2
    return int(not _is_city(reading, part))


def _rank_with_unit(reading: Reading, part: Part) -> int:
    """A word such as "group" or "service" also ends the names of whole organisations."""
    starts_with_unit = reading.kinds[part.start] == Kind.UNIT
    if Kind.INSTITUTION in part.kinds:
        return 1 if starts_with_unit else 4
    return int(not starts_with_unit and Kind.PROPER in part.kinds and _is_latin(part))


def _is_followed_by_legal_form(reading: Reading, part: Part) -> bool:
    following = next((other for other in reading.parts if other.start >= part.end), None)
    return following is not None and following.kinds == {Kind.LEGAL}


def _is_city(reading: Reading, part: Part) -> bool:
    """Whether a part without a head word is the last before the country, after some other part."""
    named = [other for other in reading.parts if other.kinds and other.group == part.group]
    is_last = len(named) > 1 and part is named[-1]
    has_city = any(place.kind == "city" for other in reading.parts for place in other.places)
    return is_last and not has_city and bool(reading.countries and part.city_words)


def department(reading: Reading, taken: list[Span]) -> str:
    """The first unit that is not among the organisations found; of a bilingual string, the Latin one."""
    first_taken = taken[0][0] if taken else 0
    units = [
        part
        for part in _free_parts(reading, taken)
        if Kind.UNIT in part.kinds
        or (Kind.ADDRESS not in part.kinds and part.kinds & {Kind.INSTITUTE, Kind.SUBJECT})
        or (part.start > first_taken and part.kinds and not _is_latin(part) and not _is_address(part))
    ]
    if not units:
        return ""
    best = max(units, key=lambda part: (_is_latin(part), -part.group, Kind.UNIT in part.kinds))
    return clean_name(reading.name_words(best))


def _is_address(part: Part) -> bool:
    return Kind.ADDRESS in part.kinds or part.places_start < part.end


def place(reading: Reading, taken: list[Span], country_names: dict[str, str]) -> str:
    """City and country of the first affiliation that gives either, as in "daejeon, south korea"."""
    free = _free_parts(reading, taken)
    for group in dict.fromkeys([part.group for part in reading.parts]):
        rows = [row for part in reading.parts if part.group == group for row in part.places]
        city = _listed_city(rows) or _unlisted_city(reading, [part for part in free if part.group == group])
        regions = [row.name for row in rows if row.kind == "region"]
        if not city and len(regions) > 1:
            city = _lower(regions[0])  # New York, NY
        if city or rows:
            return ", ".join(filter(None, (city, _lower(country_names.get(_country(rows), "")))))
    return ""


def _country(rows: list[PlaceRow]) -> str:
    """That of the widest place. A name of two places, such as Georgia, does not tell."""
    names = [row.name for row in rows]
    for kind in ("country", "region", "city"):
        for row in reversed(rows):
            if row.kind == kind and names.count(row.name) == rows.count(row):
                return row.country
    return ""


def _listed_city(rows: list[PlaceRow]) -> str:
    cities = [row.name for row in rows if row.kind == "city"]
    return _lower(cities[-1]) if cities else ""


def _unlisted_city(reading: Reading, parts: list[Part]) -> str:
    """The last part that could be a city. An acronym is none."""
    for part in reversed(parts):
        words = part.city_words
        is_acronym = len(words) == 1 and words[0].raw.isupper() and (len(words[0].raw) < 6 or not reading.countries)
        if words and not is_acronym and _is_latin(part):
            return spell(words)
    return ""


def _free_parts(reading: Reading, taken: list[Span]) -> list[Part]:
    return [part for part in reading.parts if not any(start < part.end and part.start < end for start, end in taken)]


def _is_latin(part: Part) -> bool:
    stems = "".join(part.stems)
    return stems.isascii() or not any(map(IS_UNSPACED, stems))


@cache
def _lower(name: str) -> str:
    return " ".join(map(fold, name.split()))
