from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from harvester import Query
from harvester.errors import UsageError
from harvester.results import Schedule
from harvester.schedule.timing import next_run


def times(start="2026-03-02 12:00", zone="Asia/Seoul", cron="", every="", count=3):
    moment = datetime.fromisoformat(start).replace(tzinfo=ZoneInfo(zone))
    timing = {"cron": cron, "every": every, "zone": zone, "created": moment, "next_run": moment}
    schedule = Schedule(name="a", query=Query(), sources=[], method="auto", **timing)
    return [f"{(moment := next_run(schedule, moment)).astimezone(ZoneInfo(zone)):%a %d %H:%M}" for _ in range(count)]


@pytest.mark.parametrize(
    ("cron", "expected"),
    [
        ("0 3 * * 1", ["Mon 09 03:00", "Mon 16 03:00", "Mon 23 03:00"]),
        ("0 3 * * 0,7", ["Sun 08 03:00", "Sun 15 03:00", "Sun 22 03:00"]),
        ("0 3 * * SAT-sun", ["Sat 07 03:00", "Sun 08 03:00", "Sat 14 03:00"]),
        ("0 3 * * */3", ["Wed 04 03:00", "Sat 07 03:00", "Sun 08 03:00"]),
        ("0 3 10 * 5", ["Fri 06 03:00", "Tue 10 03:00", "Fri 13 03:00"]),
        ("0 3 */2 * 5", ["Fri 13 03:00", "Fri 27 03:00", "Fri 03 03:00"]),
        ("10-50/20 12 * mar *", ["Mon 02 12:10", "Mon 02 12:30", "Mon 02 12:50"]),
        ("@weekly", ["Sun 08 00:00", "Sun 15 00:00", "Sun 22 00:00"]),
    ],
)
def test_cron_line_means_what_it_means_to_cron(cron, expected):
    assert times(cron=cron) == expected


@pytest.mark.parametrize("start", ["2026-03-28", "2026-10-24"])
@pytest.mark.parametrize("cron", ["0 0 * * *", "30 2 * * *", "0 3 * * *", "0 9 * * *"])
def test_daily_line_runs_once_a_day_when_the_clocks_change(start, cron):
    friday_night = datetime.fromisoformat(start) - timedelta(minutes=1)
    days = [time[:3] for time in times(str(friday_night), "Europe/Berlin", cron, count=4)]
    assert days == ["Sat", "Sun", "Mon", "Tue"]


def test_interval_counts_from_the_day_of_adding():
    assert times(every="1d 12 hours") == ["Wed 04 00:00", "Thu 05 12:00", "Sat 07 00:00"]


@pytest.mark.parametrize(
    ("timing", "cause"),
    [
        ({"cron": "0 3 * *"}, "five fields"),
        ({"cron": "0 24 * * *"}, "hour must be from 0 to 23"),
        ({"cron": "*/0 * * * *"}, "minute cannot be"),
        ({"cron": "0 5-3 * * *"}, "ends before"),
        ({"cron": "0 3 30 2 *"}, "never comes true"),
        ({"every": "6"}, "not an interval"),
        ({"every": "1 month"}, "not an interval"),
        ({"every": "0h"}, "from one second"),
        ({"every": "1d", "zone": "Asia/Atlantis"}, "no time zone"),
        ({"every": "1d", "cron": "@daily"}, "either"),
        ({}, "either"),
    ],
)
def test_wrong_timing_is_named(growing, default_store, timing, cause):
    with pytest.raises(UsageError, match=cause):
        default_store.schedules.add("a", Query("kelp"), ["growing"], **timing)
    assert default_store.schedules.list() == []
