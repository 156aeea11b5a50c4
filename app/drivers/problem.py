"""Stored drivers as those of a day's problem."""

import datetime as dt
from collections.abc import Sequence

from app.drivers.absences import read_absences
from app.drivers.models import Driver
from app.fleet.types import VehicleTypes
from app.notation.clock import DAY, read_duration
from app.notation.hours import Span, read_span
from app.notation.seasons import read_weekdays
from app.records.nights import days_later, from_midnight
from solvers.routing import rules as routing


def is_at_work(driver: Driver, day: dt.date) -> bool:
    """A shift belongs to the day on which it begins."""
    if driver.working_days and day.weekday() not in read_weekdays(driver.working_days):
        return False
    return not any(a.covers(day) and not a.hours for a in read_absences(driver.absences or ""))


def drivers_on(
    day: dt.date, staff: Sequence[Driver], types: VehicleTypes, shifts: Sequence[Span | None]
) -> tuple[routing.Driver, ...] | None:
    """None without any staff: then every vehicle has its own driver. `shifts` are the fleet's."""
    if not staff:
        return None
    return tuple(
        routing.Driver(
            id=driver.id,
            name=driver.name,
            types=types.resolve(driver.vehicle_types),
            shift=_shift(read_span(driver.shift), shifts) if driver.shift else None,
            absences=_hours_away(driver, day),
            max_work=read_duration(driver.max_work) if driver.max_work else None,
            max_driving=read_duration(driver.max_driving) if driver.max_driving else None,
        )
        for driver in staff
        if is_at_work(driver, day)
    )


def _shift(own: Span, shifts: Sequence[Span | None]) -> Span:
    """00:30-06:00 is the coming night, if a vehicle's shift has more of that than any has today."""

    def most_on_the_road(span: Span) -> int:
        spans = (shift or (0, DAY) for shift in shifts)
        return max((max(0, min(span[1], s[1]) - max(span[0], s[0])) for s in spans), default=0)

    return max(own, days_later(own), key=most_on_the_road)


def _hours_away(driver: Driver, day: dt.date) -> tuple[Span, ...]:
    """These go by the calendar, so tomorrow's early hours are in tonight's shift."""
    return from_midnight(
        [
            days_later(absence.hours, offset)
            for absence in read_absences(driver.absences or "")
            for offset in (-1, 0, 1)
            if absence.hours and absence.covers(day + dt.timedelta(offset))
        ]
    )
