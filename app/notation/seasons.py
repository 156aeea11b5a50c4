"""Hours that hold in a part of every year: "1 Jun to 30 Sep, Mon-Fri: 06:00-12:00"."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from app.notation.dates import (
    MONTH_NAMES,
    UNTIL,
    WEEKDAY_NAMES,
    month_and_numbers,
    name_number,
)
from app.notation.hours import Span, read_hours, write_hours
from app.notation.text import fold, simplify

MonthDay = tuple[int, int]

_LEAP_YEAR = 2000


class Season(NamedTuple):
    first: MonthDay
    last: MonthDay
    weekdays: tuple[int, ...]
    """Counted from Monday; empty for every day."""
    hours: tuple[Span, ...]

    def covers(self, day: date) -> bool:
        has_begun, goes_on = self.first <= (day.month, day.day), (day.month, day.day) <= self.last
        in_season = has_begun and goes_on if self.first <= self.last else has_begun or goes_on
        return in_season and (not self.weekdays or day.weekday() in self.weekdays)

    def parts(self) -> tuple[str, str, str, str]:
        days = write_weekdays(self.weekdays)
        return _write_day(self.first), _write_day(self.last), days, write_hours(self.hours)


@lru_cache(maxsize=4096)
def read_seasons(text: str) -> tuple[Season, ...]:
    return tuple(_read_season(part.strip()) for part in re.split(r"[;\n]", text) if part.strip())


def write_seasons(seasons: tuple[Season, ...]) -> str:
    return "; ".join(join_season(*season.parts()) for season in seasons)


def join_season(first: str, last: str, weekdays: str, hours: str) -> str:
    period = first if last in ("", first) else f"{first} to {last}"
    return f"{period}, {weekdays}: {hours}" if weekdays else f"{period}: {hours}"


def _read_season(text: str) -> Season:
    when, _, hours = text.partition(":")
    if not hours.strip():
        raise ValueError(f'"{text}" needs days and hours, like 1 Jun to 30 Sep: 06:00-12:00')
    period, _, weekdays = when.partition(",")
    return Season(*read_part_of_year(period), read_weekdays(weekdays), read_hours(hours.strip()))


def read_part_of_year(text: str) -> tuple[MonthDay, MonthDay]:
    ends = [_read_day(end) for end in UNTIL.split(text.strip(), maxsplit=1)]
    return ends[0], ends[-1]


def write_part_of_year(ends: tuple[MonthDay, MonthDay]) -> str:
    return " to ".join(dict.fromkeys(map(_write_day, ends)))


def _read_day(text: str) -> MonthDay:
    month, numbers = month_and_numbers(text)
    if re.fullmatch(r"\d\d?\.\d\d?\.?", text):
        month = numbers.pop()
    try:
        (day,) = numbers
        return date(_LEAP_YEAR, month or 0, day).month, day
    except ValueError:
        raise ValueError(f'"{text}" is not a day of the year; write it like 1 Jun') from None


def _write_day(day: MonthDay) -> str:
    return f"{day[1]} {MONTH_NAMES[day[0] - 1][:3].title()}"


def read_weekdays(text: str) -> tuple[int, ...]:
    weekdays: set[int] = set()
    for first, last in re.findall(
        r"(\w+)\.?(?:(?: ?[-–] ?| (?:to|au?|bis) )(\w+))?", simplify(text)
    ):
        start, end = (name_number(fold(word), WEEKDAY_NAMES) for word in (first, last or first))
        if start is None or end is None:
            raise ValueError(f'"{text.strip()}" is not weekdays; write them like Mon-Fri')
        weekdays.update((start + step) % 7 for step in range((end - start) % 7 + 1))
    return tuple(sorted(weekdays))


def write_weekdays(weekdays: tuple[int, ...]) -> str:
    return " ".join(WEEKDAY_NAMES[day][:3].title() for day in weekdays)
