"""Reads a cron line as cron does.

APScheduler's own reader counts weekdays from Monday, and wants both the day of the month and the weekday to fit.
"""

import re
from calendar import monthrange
from datetime import tzinfo
from typing import NamedTuple

from apscheduler.triggers.base import BaseTrigger
from apscheduler.triggers.combining import OrTrigger
from apscheduler.triggers.cron import CronTrigger

from harvester.errors import UsageError

_WEEKDAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat", "sun")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_LEAP_YEAR = 2024
_SHORTHANDS = {
    "@hourly": "0 * * * *",
    "@daily": "0 0 * * *",
    "@midnight": "0 0 * * *",
    "@weekly": "0 0 * * 0",
    "@monthly": "0 0 1 * *",
    "@yearly": "0 0 1 1 *",
    "@annually": "0 0 1 1 *",
}
_TERM = re.compile(r"(?:\*|(?P<first>\w{1,3})(?:-(?P<last>\w{1,3}))?)(?:/(?P<step>0?[1-9]\d?))?", re.ASCII)


class _Field(NamedTuple):
    label: str
    low: int
    high: int
    names: tuple[str, ...] = ()


_FIELDS = (
    _Field("minute", 0, 59),
    _Field("hour", 0, 23),
    _Field("day of the month", 1, 31),
    _Field("month", 1, 12, _MONTHS),
    _Field("weekday", 0, 7, _WEEKDAYS),
)


def cron_trigger(line: str, zone: tzinfo) -> BaseTrigger:
    texts = _SHORTHANDS.get(line.strip().lower(), line).lower().split()
    if len(texts) != len(_FIELDS):
        raise UsageError(f"the cron line {line!r} needs five fields: minute, hour, day of the month, month, weekday")
    minutes, hours, days, months, weekdays = map(_values, texts, _FIELDS)
    times = {"minute": _listed(minutes), "hour": _listed(hours), "month": _listed(months), "timezone": zone}
    by_day, by_weekday = {"day": _listed(days)}, {"day_of_week": ",".join(_WEEKDAYS[day] for day in weekdays)}
    day_exists = min(days) <= max(monthrange(_LEAP_YEAR, month)[1] for month in months)
    if texts[2].startswith("*") or texts[4].startswith("*"):
        if not day_exists:
            raise UsageError(f"the cron line {line!r} never comes true: those months have no such day")
        return CronTrigger(**times, **by_day, **by_weekday)
    either = [by_day, by_weekday] if day_exists else [by_weekday]
    return OrTrigger([CronTrigger(**times, **day) for day in either])


def _values(text: str, field: _Field) -> list[int]:
    return sorted({value for term in text.split(",") for value in _range(term, field)})


def _range(term: str, field: _Field) -> range:
    if not (found := _TERM.fullmatch(term)):
        raise UsageError(f"the cron line's {field.label} cannot be {term!r}; write such as *, 5, 1-5, 1,3 or */2")
    first = _number(found["first"], field) if found["first"] else field.low
    last = first if found["first"] and not found["step"] else field.high
    if found["last"]:
        last = _number(found["last"], field)
        if field.names is _WEEKDAYS and first and not last:  # Sunday also ends the week, as in fri-sun.
            last = field.high
    if last < first:
        raise UsageError(f"the cron line's {field.label} {term!r} ends before it begins")
    return range(first, last + 1, int(found["step"] or 1))


def _number(text: str, field: _Field) -> int:
    if text in field.names:
        return field.low + field.names.index(text)
    if not (text.isdigit() and field.low <= int(text) <= field.high):
        raise UsageError(f"the cron line's {field.label} must be from {field.low} to {field.high}, not {text!r}")
    return int(text)


def _listed(values: list[int]) -> str:
    return ",".join(map(str, values))
