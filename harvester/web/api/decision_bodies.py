"""A decision as a request states it."""

from typing import Literal, TypeVar

from pydantic import Field

from harvester.decide import Decisions
from harvester.errors import UsageError
from harvester.results import Decided, MentionRef, RecordRef
from harvester.web.api.bodies import Body, Text

Item = TypeVar("Item")


class Mention(Body):
    record: Text
    position: int = Field(ge=0)
    source: Text = ""


class Record(Body):
    id: Text
    source: Text = ""


class Remarks(Body):
    note: Text = ""
    seen: str | None = Field(
        default=None, description="The `X-Seen` of the last answer. Without it, nothing is compared."
    )


class Asked(Remarks):
    kind: Literal[
        "merge",
        "distinct",
        "split",
        "move",
        "reject",
        "keep",
        "rename",
        "hide",
        "same-work",
        "different-works",
        "take-back",
    ]
    profiles: list[int] = Field([], description="To merge, or the two that are distinct; else one, or none to split.")
    mentions: list[Mention] = Field([], description="To split off, move, reject or keep.")
    to: int | None = Field(default=None, description="The profile to move them to.")
    name: Text = Field("", description="The new name.")
    records: list[Record] = Field([], description="The two that are one work, or two.")
    runs: list[int] = Field([], description="To take back.")

    def make(self, decisions: Decisions, by: str) -> Decided:
        signed = {"by": by, "note": self.note}
        mentions = [MentionRef(each.record, each.position, each.source) for each in self.mentions]
        match self.kind:
            case "merge":
                return decisions.merge(*self.profiles, **signed)
            case "distinct":
                a, b = self._given(self.profiles if len(self.profiles) == 2 else None, "two `profiles`")
                return decisions.distinct(a, b, **signed)
            case "split":
                return decisions.split(self._profile() if self.profiles else None, mentions, **signed)
            case "move":
                return decisions.move(mentions, self._given(self.to, "`to`, the profile to move to"), **signed)
            case "reject":
                return decisions.reject(mentions, **signed)
            case "keep":
                return decisions.keep(mentions, **signed)
            case "rename":
                return decisions.rename(self._profile(), self.name, **signed)
            case "hide":
                return decisions.hide(self._profile(), **signed)
            case "same-work":
                return decisions.same_work(*self._records(), by=by, note=self.note)
            case "different-works":
                return decisions.different_works(*self._records(), by=by, note=self.note)
            case "take-back":
                return decisions.take_back(*self._given(self.runs or None, "`runs`"), **signed)

    def _profile(self) -> int:
        return self._given(self.profiles[0] if len(self.profiles) == 1 else None, "one id in `profiles`")

    def _records(self) -> tuple[RecordRef, RecordRef]:
        a, b = self._given(self.records if len(self.records) == 2 else None, "two `records`")
        return RecordRef(a.source, a.id), RecordRef(b.source, b.id)

    def _given(self, value: Item | None, what: str) -> Item:
        if value is None:
            raise UsageError(f"{self.kind} takes {what}")
        return value
