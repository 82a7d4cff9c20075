"""Decides which works and profiles leave the store. Every export goes through `Selector.select`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sqlalchemy import Connection

from harvester.collect.queries import check_years, checked_kinds
from harvester.export.institutions import institution_test
from harvester.normalize.normalizer import NormalizedWork, Normalizer
from harvester.results import Selection
from harvester.store import queries
from harvester.store.works import load_works


class SelectedWork(NamedTuple):
    id: int
    work: NormalizedWork
    people: dict[int, int]
    """The profile at each author position."""
    selected: list[int]
    """The positions whose profiles the selection asks for."""


class Selector:
    def __init__(self, connection: Connection, selection: Selection, normalizer: Normalizer) -> None:
        check_years(selection.from_year, selection.to_year)
        self._connection = connection
        self._selection = selection
        self._kinds = checked_kinds(selection.kinds)
        self._is_at = institution_test(selection.institution, normalizer) if selection.institution.strip() else None
        self._hidden = queries.hidden_profiles(connection)
        self.author = None if selection.author is None else queries.current_profile(connection, selection.author)

    def select(self, work_ids: Iterable[int]) -> Iterator[SelectedWork]:
        """Those of the works that are selected, by id, each with the profiles that are selected on it."""
        works = {i: work for i, work in load_works(self._connection, work_ids).items() if self._fits(work)}
        people: dict[int, dict[int, int]] = defaultdict(dict)
        for mention in queries.mentions_on_works(self._connection, works):
            if mention.profile_id and mention.profile_id not in self._hidden:
                people[mention.work_id][mention.position] = mention.profile_id
        for work_id, work in sorted(works.items()):
            selected = [at for at, profile in people[work_id].items() if self._is_wanted(work, at, profile)]
            if selected or not self.author:
                yield SelectedWork(work_id, work, people[work_id], selected)

    def _fits(self, work: NormalizedWork) -> bool:
        first, last = self._selection.from_year, self._selection.to_year
        if self._kinds and work.kind not in self._kinds:
            return False
        if (first or last) and not (work.year and (first or work.year) <= work.year <= (last or work.year)):
            return False
        own = (affiliation for author in work.authors for affiliation in author.affiliations)
        return not self._is_at or any(map(self._is_at, (*work.organizations, *own)))

    def _is_wanted(self, work: NormalizedWork, position: int, profile: int) -> bool:
        if self.author and profile != self.author.id:
            return False
        # An applicant or agency stands for people who name no affiliation; a paper's addresses may be anyone's.
        affiliations = work.authors[position].affiliations or (() if work.kind == "paper" else work.organizations)
        return not self._is_at or any(map(self._is_at, affiliations))
