"""Decisions on who is who: merge, distinct, split, move, reject and keep; and on how a profile is shown."""

from collections.abc import Sequence

from sqlalchemy import Connection

from harvester.decide.recording import Signature, anchors_at, mention_ids, record
from harvester.decide.slips import Slips
from harvester.decide.wording import profile_told, works_told
from harvester.errors import UsageError
from harvester.results import Decision, MentionRef, ProfileSummary
from harvester.store.authorships import mention_at
from harvester.store.decisions import OWN_TIE
from harvester.store.labels import apply_labels
from harvester.store.moving import move_mentions
from harvester.store.queries import PlacedMention, current_profile, hidden_profiles, mentions_of_profile


def merge(connection: Connection, signature: Signature, profile_ids: Sequence[int], slips: Slips) -> Decision:
    profiles = list({found.id: found for found in (current_profile(connection, i) for i in profile_ids)}.values())
    if len(profiles) < 2:
        raise UsageError("merging takes two profiles or more, and these are one already")
    parts = [mentions_of_profile(connection, profile.id) for profile in profiles]
    anchors = [a for n, mentions in enumerate(parts, 1) for a in anchors_at(connection, mentions, OWN_TIE, part=n)]
    decision = record(
        connection, signature.on("merge", f"{' and '.join(map(profile_told, profiles))} are one person"), anchors
    )
    slips.warn_if_hidden(connection, profiles)
    slips.warn_if_co_authors(connection, {decision.id: mention_ids(anchors)})
    return decision


def distinct(connection: Connection, signature: Signature, a: int, b: int) -> Decision:
    one, other = current_profile(connection, a), current_profile(connection, b)
    if one.id == other.id:
        raise UsageError("these are one profile; `split` parts it")
    ours, theirs = (mentions_of_profile(connection, profile.id) for profile in (one, other))
    anchors = [*anchors_at(connection, ours, side=1, part=1), *anchors_at(connection, theirs, side=-1, part=2)]
    return record(
        connection, signature.on("distinct", f"{profile_told(one)} and {profile_told(other)} are two people"), anchors
    )


def split(connection: Connection, signature: Signature, profile_id: int | None, refs: Sequence[MentionRef]) -> Decision:
    """Without a profile, the mentions may come from several."""
    leaving = _mentions(connection, refs)
    profile = None if profile_id is None else current_profile(connection, profile_id)
    for ref, mention in zip(refs, leaving, strict=True):
        if profile and mention.profile_id != profile.id:
            raise UsageError(f"{ref} is not in profile {profile.id}, but in {mention.profile_id}")
    staying = _others(connection, leaving)
    if not staying and len({mention.profile_id for mention in leaving}) == 1:
        raise UsageError("these are all the mentions of their profile: there is nothing to split them from")
    anchors = [*anchors_at(connection, leaving, OWN_TIE, -1), *anchors_at(connection, staying, side=1, part=1)]
    others = profile_told(profile) if profile else "those of their profiles"
    summary = f"{works_told(connection, refs)}: one person, other than {others}"
    return record(connection, signature.on("split", summary), anchors)


def keep(connection: Connection, signature: Signature, refs: Sequence[MentionRef]) -> Decision:
    mentions = _mentions(connection, refs)
    profile, others = _only_profile(connection, mentions), _others(connection, mentions)
    anchors = [*anchors_at(connection, mentions, OWN_TIE), *anchors_at(connection, others, OWN_TIE, part=1)]
    return record(
        connection, signature.on("keep", f"{works_told(connection, refs)}: by {profile_told(profile)}"), anchors
    )


def move(
    connection: Connection, signature: Signature, refs: Sequence[MentionRef], profile_id: int, slips: Slips
) -> Decision:
    target, moving = current_profile(connection, profile_id), _mentions(connection, refs)
    for ref, mention in zip(refs, moving, strict=True):
        if mention.profile_id == target.id:
            raise UsageError(f"{ref} is in profile {target.id} already; `keep` holds it there")
    anchors = [
        *anchors_at(connection, moving, OWN_TIE, -1),
        *anchors_at(connection, mentions_of_profile(connection, target.id), OWN_TIE, part=1),
        *anchors_at(connection, _others(connection, moving), side=1, part=2),
    ]
    decision = record(
        connection, signature.on("move", f"{works_told(connection, refs)}: by {profile_told(target)}"), anchors
    )
    if not _others(connection, moving):
        slips.warn_if_hidden(connection, [target, *(current_profile(connection, m.profile_id or 0) for m in moving)])
    slips.warn_if_co_authors(connection, {decision.id: mention_ids([anchor for anchor in anchors if anchor.tie])})
    move_mentions(connection, {mention.id: target.id for mention in moving})
    return decision


def reject(connection: Connection, signature: Signature, refs: Sequence[MentionRef]) -> Decision:
    leaving = _mentions(connection, refs)
    profile = _only_profile(connection, leaving)
    if not (staying := _others(connection, leaving)):
        raise UsageError(
            f"profile {profile.id} has no other work; move this one to another profile, or hide the profile"
        )
    anchors = [*anchors_at(connection, leaving, side=-1), *anchors_at(connection, staying, side=1, part=1)]
    decision = record(
        connection, signature.on("reject", f"{works_told(connection, refs)}: not by {profile_told(profile)}"), anchors
    )
    move_mentions(connection, dict.fromkeys(mention.id for mention in leaving))
    return decision


def rename(connection: Connection, signature: Signature, profile_id: int, name: str) -> Decision:
    if not (name := " ".join(name.split())):
        raise UsageError("the name is empty; to go back to the sources' spelling, undo the renaming")
    profile = current_profile(connection, profile_id)
    return _label(
        connection, signature.on("rename", f"{profile_told(profile)} is shown as {name}", name, profile.id), profile
    )


def hide(connection: Connection, signature: Signature, profile_id: int) -> Decision:
    profile = current_profile(connection, profile_id)
    if profile.id in hidden_profiles(connection):
        raise UsageError(f"profile {profile.id} is hidden already")
    return _label(connection, signature.on("hide", f"{profile_told(profile)} is hidden", target=profile.id), profile)


def _label(connection: Connection, decision: Decision, profile: ProfileSummary) -> Decision:
    """Its anchors bind nothing. They find the profile in another store."""
    record(connection, decision, anchors_at(connection, mentions_of_profile(connection, profile.id), part=1))
    apply_labels(connection)
    return decision


def _mentions(connection: Connection, refs: Sequence[MentionRef]) -> list[PlacedMention]:
    if not refs:
        raise UsageError("name at least one mention")
    mentions = [mention_at(connection, ref) for ref in refs]
    if not all(mention.profile_id for mention in mentions):
        raise UsageError("a mention has no profile yet: run `harvester resolve` first")
    return mentions


def _only_profile(connection: Connection, mentions: list[PlacedMention]) -> ProfileSummary:
    profile_id, *others = {mention.profile_id or 0 for mention in mentions}
    if others:
        raise UsageError("these mentions are in several profiles; take those of one profile at a time")
    return current_profile(connection, profile_id)


def _others(connection: Connection, mentions: list[PlacedMention]) -> list[PlacedMention]:
    """The rest of their profiles."""
    profiles = sorted({mention.profile_id for mention in mentions if mention.profile_id})
    return [
        other for profile in profiles for other in mentions_of_profile(connection, profile) if other not in mentions
    ]
