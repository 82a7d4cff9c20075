"""Puts a workbench together."""

from sqlalchemy import Connection
from sqlmodel import select

from disambig.review.quality import group_quality, loose_groups
from disambig.review.ties import Ties
from harvester.errors import NotFoundError
from harvester.resolve.running import ChosenMethod
from harvester.results import Decision
from harvester.results.workbench import BenchMention, BenchProfile, Doubtful, LooseGroup, Workbench
from harvester.store.authorships import authorships_of_mentions
from harvester.store.bulk import select_in
from harvester.store.decision_tables import AnchorRow, DecisionRow
from harvester.store.queries import current_profile, profiles_by_id
from harvester.workbench.doubts import audited, doubts_by_row, twins
from harvester.workbench.links import Linker
from harvester.workbench.namesakes import Namesakes
from harvester.workbench.tree import grow_tree

LATEST_DECISIONS = 50


def load_workbench(connection: Connection, profile_id: int, chosen: ChosenMethod) -> Workbench:
    """The id of a profile that was merged leads to the one that took it in."""
    profile = current_profile(connection, profile_id)
    if not profiles_by_id(connection, [profile.id]):
        raise NotFoundError(f"profile {profile.id} is hidden; undo the hiding to work on it")
    namesakes = Namesakes(connection, profile)
    findings = audited(namesakes, chosen)
    doubts = doubts_by_row(namesakes, findings)
    ties = Ties(namesakes.batch(with_decisions=True))
    linker = Linker(namesakes, ties, doubts)
    doubtful = [Doubtful(row, *doubt, linker.links(row)) for row, doubt in doubts.items()]
    doubtful.sort(key=lambda doubt: _rank(namesakes, doubt))
    return Workbench(
        profile=profile,
        coauthors=ties.coauthor_names,
        mentions=_mentions(connection, namesakes, ties, linker),
        profiles=_profiles(namesakes, ties, linker),
        doubtful=doubtful,
        loose_groups=[LooseGroup(rows, _quality(ties, rows)) for rows in loose_groups(ties, list(doubts))],
        twins=[pair for pair in twins(namesakes, findings) if {pair.a, pair.b} <= linker.cores.keys()],
        tree=grow_tree(namesakes, ties.batch, linker.cores, doubtful),
        decisions=_decisions(connection, namesakes),
    )


def _rank(namesakes: Namesakes, doubt: Doubtful) -> tuple[float, bool]:
    elsewhere = (link.likelihood for link in doubt.links if link.profile != namesakes.profile_of[doubt.mention])
    return -max(elsewhere, default=0), doubt.kind == "alone"


def _mentions(connection: Connection, namesakes: Namesakes, ties: Ties, linker: Linker) -> list[BenchMention]:
    authorships = authorships_of_mentions(connection, namesakes.stored)
    return [
        BenchMention(
            ref=authorships[stored.id][0].ref,
            name=stored.name,
            title=work.title,
            year=work.year,
            venue=work.venue,
            coauthors=sorted(ties.teams[row]),
            profile=namesakes.profile_of[row],
            confirmed=row in namesakes.confirmed,
            fit=linker.fit(row),
        )
        for row, (stored, (work, _)) in enumerate(zip(namesakes.stored, ties.batch.mentions, strict=True))
    ]


def _profiles(namesakes: Namesakes, ties: Ties, linker: Linker) -> list[BenchProfile]:
    rows_of = namesakes.rows_of
    ids = sorted(linker.cores, key=lambda profile: (profile != namesakes.focus, -len(rows_of[profile]), profile))
    return [BenchProfile(namesakes.profiles[i], rows_of[i], _quality(ties, rows_of[i])) for i in ids]


def _quality(ties: Ties, rows: list[int]) -> float:
    return round(group_quality(ties, rows), 2)


def _decisions(connection: Connection, namesakes: Namesakes) -> list[Decision]:
    on_mentions = select(AnchorRow.decision_id).distinct()
    anchors = select_in(connection, on_mentions, AnchorRow.mention_id, [row.id for row in namesakes.stored])
    latest = sorted({anchor.decision_id for anchor in anchors})[-LATEST_DECISIONS:]
    rows = select_in(connection, select(DecisionRow), DecisionRow.id, latest)
    return sorted((Decision(**row._mapping) for row in rows), key=lambda decision: -decision.id)
