"""Dates, and lists of dates and periods."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from app.notation.text import fold, simplify

DateOrder = Literal["day-first", "month-first"]
Period = tuple[date, date]

FIRST_DATE, LAST_DATE = date(1970, 1, 1), date(2199, 12, 31)
MONTH_NAMES = (
    "january janvier januar janner",
    "february fevrier februar",
    "march mars marz maerz mrz",
    "april avril",
    "may mai",
    "june juin juni",
    "july juillet juli",
    "august aout",
    "september septembre",
    "october octobre oktober",
    "november novembre",
    "december decembre dezember",
)
WEEKDAY_NAMES = (
    "monday lundi montag",
    "tuesday mardi dienstag",
    "wednesday mercredi mittwoch",
    "thursday jeudi donnerstag",
    "friday vendredi freitag",
    "saturday samedi samstag",
    "sunday dimanche sonntag",
)
UNTIL = re.compile(r" ?(?:\.\.+|[–—]) ?| (?:-|to|until|au|bis) |(?<=\.\d{4})-")

_SPREADSHEET_EPOCH = date(1899, 12, 30)
_TIME_OF_DAY = re.compile(r"(?:t|,? )\d\d?:\d\d[\d:.]* ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))")
_YEAR_LAST = re.compile(r"(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?")
_SERIAL = re.compile(r"([3-7]\d{4})(?:[.,]\d+)?")


def name_number(word: str, names: tuple[str, ...]) -> int | None:
    """Which month or weekday, counted from 0, is the only one to begin with these letters."""
    hits = [number for number, line in enumerate(names) if f" {word}" in f" {line}"]
    return hits[0] if len(hits) == 1 and len(word) > 1 else None


def _bare(text: str) -> str:
    """Without a leading weekday or a trailing time."""
    plain = _TIME_OF_DAY.sub("", simplify(text).strip())
    found = re.fullmatch(r"([a-z]+)[.,]* (.+)", plain)
    if found and name_number(found[1], WEEKDAY_NAMES) is not None:
        could_be_march = found[1] == "mar" and len(re.findall(r"\w+", found[2])) < 3
        return plain if could_be_march else found[2]
    return plain


def date_order(cells: Iterable[str]) -> DateOrder | None:
    """The order that the cells agree on, going by those with a number above 12."""
    orders: set[DateOrder] = set()
    for cell in cells:
        if (found := _YEAR_LAST.fullmatch(_bare(cell))) and int(found[1]) > 12:
            orders.add("day-first")
        elif found and int(found[3]) > 12:
            orders.add("month-first")
    return orders.pop() if len(orders) == 1 else None


@lru_cache(maxsize=4096)
def read_date(text: str, order: DateOrder | None = None) -> date:
    parts = _year_month_day(_bare(text), order)
    if parts is None:
        raise ValueError(f'"{text}" is not a date; write it like 2027-01-18')
    year, month, day = parts
    try:
        found = date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        raise ValueError(f'"{text}" is not a day of the calendar') from None
    if not FIRST_DATE <= found <= LAST_DATE:
        raise ValueError(f'"{text}" is in the year {found.year}')
    return found


def _year_month_day(plain: str, order: DateOrder | None) -> tuple[int, int, int] | None:
    if found := _YEAR_FIRST.fullmatch(plain):
        return int(found[1]), int(found[2] or found[4]), int(found[3] or found[5])
    if found := _SERIAL.fullmatch(plain):
        return (_SPREADSHEET_EPOCH + timedelta(int(found[1]))).timetuple()[:3]
    if found := _YEAR_LAST.fullmatch(plain):
        first, second, year = int(found[1]), int(found[3]), int(found[4])
        if order is None and found[2] != "." and first != second and max(first, second) <= 12:
            raise ValueError(
                f'"{plain}" could have the day or the month first; '
                "write it like 2027-01-18, or set the import's date order"
            )
        month_first = order == "month-first" if order else second > 12 and found[2] != "."
        return (year, first, second) if month_first else (year, second, first)
    month, numbers = month_and_numbers(plain)
    if month and len(numbers) == 2:
        day, year = reversed(numbers) if numbers[0] > 31 else numbers
        return year, month, day
    return None


def month_and_numbers(text: str) -> tuple[int | None, list[int]]:
    """The month that a text names, if that is its only word, and the numbers around it."""
    plain = re.sub(r"(?<=\d)(?:st|nd|rd|th|er)\b", "", fold(text))
    words = re.findall(r"[^\W\d]+", plain)
    month = name_number(words[0], MONTH_NAMES) if len(words) == 1 else None
    numbers = [int(digits) for digits in re.findall(r"\d{1,4}", plain)]
    return None if month is None else month + 1, numbers


@lru_cache(maxsize=4096)
def read_periods(text: str, order: DateOrder | None = None) -> tuple[Period, ...]:
    """As in "2027-01-02, 2027-07-19 to 2027-07-30"."""
    periods = set()
    for part in filter(str.strip, re.split(r"[,;\n]", text)):
        ends = [read_date(end.strip(), order) for end in UNTIL.split(part.strip(), maxsplit=1)]
        if ends[-1] < ends[0]:
            raise ValueError(f'"{part.strip()}" ends before it starts')
        periods.add((ends[0], ends[-1]))
    return tuple(sorted(periods))


def write_periods(periods: tuple[Period, ...]) -> str:
    return ", ".join(
        f"{first}" if first == last else f"{first} to {last}" for first, last in periods
    )


def falls_in(day: date, periods: str | None) -> bool:
    return any(first <= day <= last for first, last in read_periods(periods or ""))
