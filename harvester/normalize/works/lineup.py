"""Finds which positions of two author lists of one work are the same author."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from anyascii import anyascii
from rapidfuzz import fuzz

from disambig.names import Agreement, Name, compare, parse_name
from harvester.normalize.works.words import script_of, words_of
from harvester.records import Author

_NEIGHBOURS = 12
_MOST_NAMES = 8
_MISSPELT_PERCENT = 88
_TRANSCRIBED_PERCENT = 65


class Signature(NamedTuple):
    """What is compared of an author."""

    author: Author
    spellings: frozenset[str]
    names: tuple[Name, ...]
    """The first name given in each script; none for what is no person."""
    ids: frozenset[str]


Pair = tuple[int, int]


def signature_of(author: Author) -> Signature:
    texts = [author.name, *author.other_names][:_MOST_NAMES]
    names = [] if author.is_organization else [name for name in map(parse_name, texts) if name]
    by_script = {name.script: name for name in reversed(names)}
    ids = [author.orcid, author.email, *(f"{scheme}:{value}" for scheme, value in author.ids.items())]
    return Signature(author, frozenset(map(str.casefold, texts)), (*by_script.values(),), frozenset(filter(None, ids)))


def line_up(ours: Sequence[Signature], theirs: Sequence[Signature]) -> dict[int, int]:
    """Our position for each of theirs that has one. No position is used twice."""
    lineup = _Lineup(ours, theirs)
    lineup.pair_by_name()
    lineup.pair_by_id()
    lineup.pair_by_place()
    return lineup.our_position


class _Lineup:
    def __init__(self, ours: Sequence[Signature], theirs: Sequence[Signature]) -> None:
        self.ours, self.theirs = ours, theirs
        self.our_position: dict[int, int] = {}
        self.their_position: dict[int, int] = {}

    def pair_by_name(self) -> None:
        """Best pairs first; among equals, like-named co-authors keep their order."""
        for keys_of in (_name_keys, lambda _: [""]):
            ranked = sorted(
                ((*strength, -shift, -abs(our - their)), our, their)
                for our, their, shift in self._candidates(keys_of)
                if (strength := _strength(self.ours[our], self.theirs[their]))
            )
            pairs = [(our, their) for _, our, their in reversed(ranked)]
            for our, their in pairs:
                if self._are_free(our, their):
                    self._pair(our, their)
            self._make_room(pairs)

    def pair_by_id(self) -> None:
        """A changed name: the only two left with one ORCID, e-mail address or site id."""
        for ours, theirs in self._buckets(lambda signature: sorted(signature.ids)):
            if len(ours) == len(theirs) == 1 and self._are_free(ours[0], theirs[0]):
                self._pair(ours[0], theirs[0])

    def pair_by_place(self) -> None:
        """A misspelt or transcribed name that follows the same author in both lists."""
        our = -1
        for their, signature in enumerate(self.theirs):
            our = self.our_position.get(their, our + 1)
            if our < len(self.ours) and self._are_free(our, their) and _resemble(self.ours[our], signature):
                self._pair(our, their)

    def _make_room(self, pairs: list[Pair]) -> None:
        """Given Jin Kim and J. Kim against J. Kim and Joon Kim, the best pair would strand the other two."""
        spare = defaultdict(list)
        for our, their in pairs:
            if our not in self.their_position:
                spare[their].append(our)
        for our, their in pairs:
            if their in self.our_position or (rival := self.their_position.get(our)) is None:
                continue
            other = next((other for other in spare[rival] if other not in self.their_position), None)
            if other is not None and self.ours[our].ids.isdisjoint(self.theirs[rival].ids):
                self._pair(other, rival)
                self._pair(our, their)

    def _candidates(self, keys_of: Callable[[Signature], Iterable[str]]) -> set[tuple[int, int, int]]:
        """Free positions that share a key, and how far apart they are among those that do."""
        shifts: dict[Pair, int] = {}
        for ours, theirs in self._buckets(keys_of):
            for rank, their in enumerate(theirs):
                for our_rank in range(max(rank - _NEIGHBOURS, 0), min(rank + _NEIGHBOURS + 1, len(ours))):
                    pair, shift = (ours[our_rank], their), abs(our_rank - rank)
                    shifts[pair] = min(shift, shifts.get(pair, shift))
        return {(*pair, shift) for pair, shift in shifts.items()}

    def _buckets(self, keys_of: Callable[[Signature], Iterable[str]]) -> Iterator[tuple[list[int], list[int]]]:
        ours = _free_by_key(self.ours, self.their_position, keys_of)
        theirs = _free_by_key(self.theirs, self.our_position, keys_of)
        return ((ours[key], positions) for key, positions in theirs.items() if key in ours)

    def _are_free(self, our: int, their: int) -> bool:
        return our not in self.their_position and their not in self.our_position

    def _pair(self, our: int, their: int) -> None:
        self.our_position[their] = our
        self.their_position[our] = their


def _free_by_key(
    signatures: Sequence[Signature], taken: dict[int, int], keys_of: Callable[[Signature], Iterable[str]]
) -> dict[str, list[int]]:
    positions = defaultdict(list)
    for position, signature in enumerate(signatures):
        if position not in taken:
            for key in keys_of(signature):
                positions[key].append(position)
    return positions


def _name_keys(signature: Signature) -> set[str]:
    keys = {key for name in signature.names for key in (name.short_key, name.full_key) if key}
    return keys | signature.spellings | signature.ids


def _strength(one: Signature, other: Signature) -> tuple[int, ...]:
    """Orders the pairs that may be one author; empty for the rest."""
    grades = _grades(one, other)
    best = max(grades, default=Agreement.INCOMPATIBLE)
    if not one.spellings.isdisjoint(other.spellings):
        best = Agreement.SAME
    if best <= Agreement.DOUBTFUL:
        return ()
    shares_id = not one.ids.isdisjoint(other.ids)
    shares_affiliation = not set(one.author.affiliations).isdisjoint(other.author.affiliations)
    return shares_id, not _orcids_differ(one, other), best, min(grades, default=best), shares_affiliation


def _grades(one: Signature, other: Signature) -> list[Agreement]:
    return [compare(ours, theirs) for ours in one.names for theirs in other.names]


def _orcids_differ(one: Signature, other: Signature) -> bool:
    return bool(one.author.orcid and other.author.orcid and one.author.orcid != other.author.orcid)


def _resemble(one: Signature, other: Signature) -> bool:
    if _orcids_differ(one, other):
        return False
    if not (one.author.name and other.author.name) or any(_grades(one, other)):
        return True
    if bool(one.names) != bool(other.names):
        return False
    ours, theirs = one.author.name, other.author.name
    if script_of(ours) != script_of(theirs):
        return _letter_similarity(ours, theirs) >= _TRANSCRIBED_PERCENT
    return script_of(ours) not in ("hangul", "han") and _letter_similarity(ours, theirs) >= _MISSPELT_PERCENT


def _letter_similarity(one: str, other: str) -> float:
    """In Latin letters, with the family name first or last."""
    ours, theirs = words_of(anyascii(one)), words_of(anyascii(other))
    return max(
        fuzz.ratio("".join(a), "".join(b))
        for a in (ours, ours[-1:] + ours[:-1])
        for b in (theirs, theirs[-1:] + theirs[:-1])
    )
