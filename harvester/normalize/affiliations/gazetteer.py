"""Finds countries, regions and renamed cities, by the place tables."""

from collections import defaultdict

from harvester.normalize.affiliations.kinds import JOINING, Kind
from harvester.normalize.affiliations.tables import PlaceRow
from harvester.normalize.affiliations.vocabulary import Vocabulary, Word

LONGEST_PLACE = 6
"""In words."""
PASSED_OVER = (Kind.NUMBER, *JOINING)


class Gazetteer:
    def __init__(self, rows: list[PlaceRow], vocabulary: Vocabulary) -> None:
        self._by_name: dict[str, list[PlaceRow]] = defaultdict(list)
        self._by_code: dict[str, list[PlaceRow]] = defaultdict(list)
        self._city_keys: dict[str, tuple[str, ...]] = {}
        self._usual_keys: dict[PlaceRow, str] = {}
        self._last_stems: set[str] = set()
        self.country_names = {row.country: row.name for row in rows if row.kind == "country"}
        for row in rows:
            names = [stems for name in (row.name, *row.aliases) if (stems := vocabulary.stems(name))]
            keys = tuple(dict.fromkeys(map("".join, names)))
            self._last_stems.update(keys, (stems[-1] for stems in names))
            self._usual_keys[row] = keys[0] if keys else ""
            for key in keys:
                self._by_name[key].append(row)
                if row.kind == "city":
                    self._city_keys[key] = keys
            for code in row.codes:
                self._by_code[code].append(row)

    def city_keys(self, key: str) -> tuple[str, ...]:
        """All names of a city, the usual one first."""
        return self._city_keys.get(key) or (key,)

    def usual_key(self, place: PlaceRow) -> str:
        return self._usual_keys[place]

    def trailing_places(self, words: list[Word], start: int, end: int) -> tuple[int, list[PlaceRow]]:
        """Where the places and postal codes at the end of `words[start:end]` begin, and the places in their order."""
        places: list[PlaceRow] = []
        last = words[end - 1]
        if last.stem not in self._last_stems and last.kind not in PASSED_OVER and not last.raw.isupper():
            return end, places
        cut = end
        while end > start:
            begin, rows = self._place_ending(words, start, end)
            opens_text = begin == 0 and not words[0].raw.isdigit()  # 3M is no postal code.
            if not rows and (opens_text or words[begin].kind not in PASSED_OVER):
                break
            if rows and begin > start and words[begin - 1].kind == Kind.LINK:
                break
            if rows or words[begin].kind == Kind.NUMBER or begin == start:
                cut = begin
            places[:0] = rows
            end = begin
        return cut, places

    def _place_ending(self, words: list[Word], start: int, end: int) -> tuple[int, list[PlaceRow]]:
        last = words[end - 1]
        found: tuple[int, list[PlaceRow]] = (end - 1, [])
        if last.stem in self._last_stems:
            key = ""
            for begin in range(end - 1, max(start, end - LONGEST_PLACE) - 1, -1):
                key = words[begin].stem + key
                if words[begin].stem and key in self._by_name:
                    found = (begin, self._by_name[key])
        # CO is Colorado, and NV Nevada, only on their own and without stops.
        if not found[1] and (last.kind != Kind.LEGAL or (end - 1 == start and last.raw.isalpha())):
            return end - 1, self._by_code.get(last.raw.replace(".", ""), [])
        return found
