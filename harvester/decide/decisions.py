"""The public API for decisions."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from copy import copy
from getpass import getuser
from os import PathLike
from pathlib import Path
from typing import Self

from sqlalchemy import Connection

from harvester.arguments import one_or_many, refuse_lists
from harvester.bad_rows import BadRowLog
from harvester.collect.intake import Intake
from harvester.decide import confirming, people, transfer, works
from harvester.decide.recording import Signature, mention_ids
from harvester.decide.seeing import Seen, Subject, note_own_change, refuse_if_changed
from harvester.decide.slips import Slips
from harvester.decide.undoing import undo
from harvester.export.tables import write_json_lines
from harvester.export.writing import Output
from harvester.outputs import write_safely
from harvester.results import Decided, Decision, MentionRef, RecordRef
from harvester.store.blocks import waiting_revisions
from harvester.store.database import Database
from harvester.store.decisions import add_change, anchors_of, last_change, list_decisions, live_decisions
from harvester.store.moving import profiles_of
from harvester.store.queries import current_profile, profiles_by_id
from harvester.store.totals import count_decisions

Mentions = MentionRef | Sequence[MentionRef]


class Decisions:
    """A decision that contradicts an earlier one raises `ContradictionError`, and changes nothing.

    `by` is who decides, if not the user of the settings.
    """

    def __init__(
        self, database: Database, user: str, intake: Callable[[], Intake], settle: Callable[[Collection[str]], None]
    ) -> None:
        self._database, self._user, self._intake, self._settle = database, user, intake, settle
        self._seen: Seen | None = None

    def seen(self) -> Seen:
        """Marks the state of the decisions. Take it before reading what is shown to someone who may then decide."""
        with self._database.reading() as connection:
            return Seen(last_change(connection))

    def having(self, seen: Seen) -> Self:
        """Decisions that are refused if they concern a profile that changed after `seen`, which they keep current."""
        guarded = copy(self)
        guarded._seen = seen
        return guarded

    def merge(self, *profiles: int, by: str = "", note: str = "") -> Decided:
        """The profiles are one person. The largest keeps its id, and the others forward to it."""
        refuse_lists(profiles, "merge", "profiles")
        signature, slips = self._signed(by, note), Slips()
        return self._decide(lambda c: [people.merge(c, signature, profiles, slips)], Subject(profiles), slips=slips)

    def distinct(self, a: int, b: int, *, by: str = "", note: str = "") -> Decided:
        """The two profiles are two people."""
        return self._decide(lambda c: [people.distinct(c, self._signed(by, note), a, b)], Subject([a, b]))

    def split(self, profile: int | None, mentions: Mentions, *, by: str = "", note: str = "") -> Decided:
        """These mentions are one person, and the rest of the profile another. The larger part keeps the id.

        Without a profile, they may come from several.
        """
        refs = [*one_or_many(mentions)]
        subject = Subject(mentions=refs)
        return self._decide(lambda c: [people.split(c, self._signed(by, note), profile, refs)], subject)

    def move(self, mentions: Mentions, to: int, *, by: str = "", note: str = "") -> Decided:
        """These mentions are by the person of that profile, and not by the one whose profile they leave."""
        refs, signature, slips = [*one_or_many(mentions)], self._signed(by, note), Slips()
        return self._decide(lambda c: [people.move(c, signature, refs, to, slips)], Subject([to], refs), slips=slips)

    def reject(self, mentions: Mentions, *, by: str = "", note: str = "") -> Decided:
        """These mentions are not by the person of their profile. They are placed anew."""
        refs = [*one_or_many(mentions)]
        return self._decide(lambda c: [people.reject(c, self._signed(by, note), refs)], Subject(mentions=refs))

    def keep(self, mentions: Mentions, *, by: str = "", note: str = "") -> Decided:
        """These mentions are by the person of their profile. It confirms them, with no key."""
        refs = [*one_or_many(mentions)]
        return self._decide(lambda c: [people.keep(c, self._signed(by, note), refs)], Subject(mentions=refs))

    def confirm(self, path: str | PathLike[str], *, by: str = "", note: str = "") -> Decided:
        """Takes a table of `record, position, person`. Rows that cannot hold are logged and skipped."""
        intake, bad_rows, slips = self._intake(), BadRowLog(path), Slips()
        return self._decide(
            lambda c: confirming.confirm_file(c, self._signed(by, note), intake, Path(path), bad_rows, slips),
            bad_rows=bad_rows,
            slips=slips,
        )

    def rename(self, profile: int, name: str, *, by: str = "", note: str = "") -> Decided:
        return self._decide(lambda c: [people.rename(c, self._signed(by, note), profile, name)], Subject([profile]))

    def hide(self, profile: int, *, by: str = "", note: str = "") -> Decided:
        """Takes the profile off all listings and exports of people. Its id still shows it."""
        return self._decide(lambda c: [people.hide(c, self._signed(by, note), profile)], Subject([profile]))

    def same_work(self, a: str | RecordRef, b: str | RecordRef, *, by: str = "", note: str = "") -> Decided:
        """The two records are one work. A bare id serves, unless two sources use it."""
        return self._compare([a, b], self._signed(by, note), same=True)

    def different_works(self, a: str | RecordRef, b: str | RecordRef, *, by: str = "", note: str = "") -> Decided:
        return self._compare([a, b], self._signed(by, note), same=False)

    def take_back(self, *runs: int, by: str = "", note: str = "") -> Decided:
        """Makes the records what they would be without these imports or harvests."""
        refuse_lists(runs, "take_back", "runs")
        intake = self._intake()
        return self._decide(lambda c: [works.take_back(c, self._signed(by, note), intake, run) for run in runs])

    def undo(self, *decisions: int, by: str = "", note: str = "") -> Decided:
        refuse_lists(decisions, "undo", "decisions")
        intake, newest_first = self._intake(), sorted(set(decisions), reverse=True)
        return self._decide(
            lambda c: [undo(c, self._signed(by, note), intake, number) for number in newest_first],
            Subject(decisions=decisions),
        )

    def history(self, profile: int | None = None, *, limit: int | None = None, offset: int = 0) -> list[Decision]:
        """The newest first, undone ones too. With a profile, those on its mentions."""
        with self._database.reading() as connection:
            return list_decisions(
                connection, None if profile is None else current_profile(connection, profile).id, limit, offset
            )

    def count(self, profile: int | None = None) -> int:
        """The length of the whole `history`."""
        with self._database.reading() as connection:
            return count_decisions(connection, None if profile is None else current_profile(connection, profile).id)

    def taken_back(self) -> dict[int, int]:
        """The runs that are taken back, each with the decision that says so."""
        with self._database.reading() as connection:
            return {each.target: each.id for each in live_decisions(connection, "take-back") if each.target}

    def export(self, output: Output) -> int:
        """Writes JSON Lines for `load` to a file or a text stream. Returns the number of decisions."""
        with self._database.reading() as connection:
            lines = transfer.exported_lines(connection)
            return write_safely(lines, output, {"jsonl": write_json_lines}, "", self._database.location)

    def load(self, path: str | PathLike[str]) -> Decided:
        """Takes what `export` wrote in another store. Those that it has already are passed over."""
        intake, bad_rows = self._intake(), BadRowLog(path)
        known = {decision.uid for decision in self.history()}
        lines = {line.decision.uid: (where, line) for where, line in bad_rows.sift(transfer.read_lines(Path(path)))}
        # Names and hidings go by profile, so they wait until the other decisions have shaped those.
        new = [item for uid, item in lines.items() if uid not in known]
        labels = [item for item in new if item[1].decision.kind in ("rename", "hide")]
        first = self._decide(lambda c: transfer.load_lines(c, intake, [i for i in new if i not in labels], bad_rows))
        second = self._decide(lambda c: transfer.load_lines(c, intake, labels, bad_rows))
        with self._database.reading() as connection:
            waiting = transfer.count_waiting(connection, first.decisions)
        return Decided(first.decisions + second.decisions, first.profiles, bad_rows.count, waiting)

    def _compare(self, named: Sequence[str | RecordRef], signature: Signature, *, same: bool) -> Decided:
        records = [RecordRef("", each) if isinstance(each, str) else each for each in named]
        intake, subject = self._intake(), Subject(records=records)
        return self._decide(lambda c: [works.compare_records(c, signature, intake, records, same=same)], subject)

    def _decide(
        self,
        make: Callable[[Connection], list[Decision]],
        subject: Subject | None = None,
        bad_rows: BadRowLog | None = None,
        slips: Slips | None = None,
    ) -> Decided:
        with self._database.writing() as connection:
            if self._seen and subject:
                refuse_if_changed(connection, self._seen, subject)
            before = waiting_revisions(connection)
            decisions = make(connection)
            touched = [key for key, revision in waiting_revisions(connection).items() if before.get(key) != revision]
            change = add_change(connection, [decision.id for decision in decisions])
        if self._seen:
            note_own_change(self._seen, change)
        self._settle(touched)
        with self._database.reading() as connection:
            holders = profiles_of(connection, mention_ids(anchors_of(connection, [each.id for each in decisions])))
            profiles = profiles_by_id(connection, set(holders.values()))
        return Decided(decisions, profiles, bad_rows.count if bad_rows else 0, warnings=slips.warnings if slips else [])

    def _signed(self, by: str, note: str) -> Signature:
        with suppress(KeyError, OSError):  # A container may have no name for its user.
            return Signature(by.strip() or self._user or getuser(), note)
        return Signature("unknown", note)
