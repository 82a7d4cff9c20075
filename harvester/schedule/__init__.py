"""Recurring harvests. See docs/schedules.md."""

from harvester.schedule.schedules import Schedules

__all__ = ["Schedules"]
