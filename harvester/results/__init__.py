"""What the public API returns. `msgspec.json.encode` turns any of these into JSON."""

from harvester.results.decisions import Audit, Decided, Decision, DecisionKind, LikelyPair, Suspect
from harvester.results.exports import AuthorEntry, Selection, WorkEntry, WorkEntryAuthor
from harvester.results.profiles import (
    AffiliationPeriod,
    Coauthor,
    Explanation,
    MentionEntry,
    MentionRef,
    Profile,
    ProfileSummary,
    ProfileWork,
    Reason,
    RecordRef,
)
from harvester.results.runs import Report, Resolution, Run, Schedule, Status
from harvester.results.tools import Assignment, Clustered, Evaluation, MethodInfo, ProfileEvaluation, SourceInfo

__all__ = [
    "AffiliationPeriod",
    "Assignment",
    "Audit",
    "AuthorEntry",
    "Clustered",
    "Coauthor",
    "Decided",
    "Decision",
    "DecisionKind",
    "Evaluation",
    "Explanation",
    "LikelyPair",
    "MentionEntry",
    "MentionRef",
    "MethodInfo",
    "Profile",
    "ProfileEvaluation",
    "ProfileSummary",
    "ProfileWork",
    "Reason",
    "RecordRef",
    "Report",
    "Resolution",
    "Run",
    "Schedule",
    "Selection",
    "SourceInfo",
    "Status",
    "Suspect",
    "WorkEntry",
    "WorkEntryAuthor",
]
