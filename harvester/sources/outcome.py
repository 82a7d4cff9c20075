"""Says how a site's harvest ended."""

from harvester.sources.contract import Site
from harvester.sources.events import Outcome
from harvester.sources.failures import one_line
from harvester.sources.plan import Place, Plan
from harvester.sources.query import Query


def outcome(site: Site, plan: Plan, place: Place, limit: int | None, stop: str, is_quota_spent: bool) -> Outcome:
    """`stop` is what ended the harvest before its last part, if anything did."""
    got, total = plan.got + place.records, plan.total_with(place)
    expected = total if total is None or limit is None else min(total, limit)
    is_at_limit = limit is not None and got >= limit
    reached = f"{got:,} hits and no total" if total is None else f"{total - plan.missing:,} of {total:,} hits"
    causes = [*filter(None, [stop]), *dict.fromkeys(plan.failures)]
    if plan.is_too_deep and not is_at_limit:
        reached = f"{got:,} hits" if total is None or causes else reached
        causes.append(f"got {reached}: the site gives at most {site.max_depth:,} for one query, so narrow it")
    if causes:
        # The failure is cut to a line, so the warnings name each part that failed.
        warnings = tuple(causes) if len(causes) > 1 else ()
        return Outcome(site.name, got, expected, one_line("; ".join(causes)), warnings, is_quota_spent)
    if is_at_limit and total is not None and total > got:
        return Outcome(site.name, got, expected, "", (f"stopped at the limit after {got:,} of {total:,} hits",))
    return Outcome(site.name, got, expected, "", (f"the last page came after {reached}",) if plan.missing else ())


def labelled(cause: str, query: Query, is_span: bool) -> str:
    """A failure with the name of the part that it befell."""
    name = query.part or ", ".join((query.urls or query.dois)[:3])
    names = [name] if name not in cause else []
    if is_span and query.period:
        names.append("{} to {}".format(*query.period))
    return f"{', '.join(names)}: {cause}" if names else cause
