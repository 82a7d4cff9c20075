"""What the public API returns. `msgspec.json.encode` turns any of these into JSON."""

from harvester.results.decisions import Audit, Decided, Decision, DecisionKind, LikelyPair, Queue, Suspect
from harvester.results.exports import AuthorEntry, Selection, WorkEntry, WorkEntryAuthor
from harvester.results.profiles import (
    AffiliationPeriod,
    Coauthor,
    Evidence,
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
from harvester.results.searches import Found, Search
from harvester.results.tools import Assignment, Clustered, Evaluation, MethodInfo, ProfileEvaluation, SourceInfo
from harvester.results.workbench import Workbench
from harvester.results.works import WorkAuthorDetails, WorkDetails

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
    "Evidence",
    "Explanation",
    "Found",
    "LikelyPair",
    "MentionEntry",
    "MentionRef",
    "MethodInfo",
    "Profile",
    "ProfileEvaluation",
    "ProfileSummary",
    "ProfileWork",
    "Queue",
    "Reason",
    "RecordRef",
    "Report",
    "Resolution",
    "Run",
    "Schedule",
    "Search",
    "Selection",
    "SourceInfo",
    "Status",
    "Suspect",
    "WorkAuthorDetails",
    "WorkDetails",
    "WorkEntry",
    "WorkEntryAuthor",
    "Workbench",
]
