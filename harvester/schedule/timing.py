"""When a schedule runs next."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from apscheduler.triggers.base import BaseTrigger
from apscheduler.triggers.interval import IntervalTrigger
from tzlocal import get_localzone_name

from harvester.errors import UsageError
from harvester.results import Schedule
from harvester.schedule.cron import cron_trigger

_UNITS = {"second": 1, "minute": 60, "hour": 3600, "day": 86_400, "week": 604_800}
_SECONDS = {word: seconds for unit, seconds in _UNITS.items() for word in (unit[0], unit[:3], unit, f"{unit}s")}
_LENGTH = re.compile(r"([0-9]{1,5}) *([a-z]+) *")
_LONGEST_INTERVAL = timedelta(days=3660)


def next_run(schedule: Schedule, after: datetime) -> datetime:
    """The first time later than `after`, so any number of missed times make one run."""
    zone = _zone(schedule.zone)
    if bool(schedule.cron) == bool(schedule.every):
        raise UsageError("give either a cron line (--cron) or an interval (--every)")
    if schedule.cron:
        return _next_on_the_clock(cron_trigger(schedule.cron, UTC), zone, after)
    return _next(IntervalTrigger(seconds=_seconds(schedule.every), start_date=schedule.created, timezone=UTC), after)


def local_zone() -> str:
    try:
        return get_localzone_name() or "UTC"
    except (LookupError, ValueError) as error:
        raise UsageError("cannot tell this computer's time zone; name one, such as Asia/Seoul") from error


def _next_on_the_clock(trigger: BaseTrigger, zone: ZoneInfo, after: datetime) -> datetime:
    """The trigger sees the zone's clock as UTC: given the zone, it skips the midnight after a 23-hour day."""
    clock = after.astimezone(zone).replace(tzinfo=UTC)
    while True:
        clock = _next(trigger, clock)
        if (moment := clock.replace(tzinfo=zone, fold=0).astimezone(UTC)) > after:
            return moment


def _next(trigger: BaseTrigger, after: datetime) -> datetime:
    moment: datetime = trigger.get_next_fire_time(None, after + timedelta(microseconds=1))
    return moment


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (LookupError, ValueError, OSError):
        raise UsageError(f"there is no time zone named {name!r}; write such as Asia/Seoul or UTC") from None


def _seconds(interval: str) -> int:
    text = interval.strip().lower()
    lengths = _LENGTH.findall(text)
    if _LENGTH.sub("", text) or any(unit not in _SECONDS for _, unit in lengths):
        raise UsageError(f"{interval!r} is not an interval; write such as 30m, 6h, 1d12h or 2w")
    seconds = sum(int(count) * _SECONDS[unit] for count, unit in lengths)
    if not 0 < seconds <= _LONGEST_INTERVAL.total_seconds():
        raise UsageError(f"the interval must be from one second to ten years, not {interval!r}")
    return seconds
