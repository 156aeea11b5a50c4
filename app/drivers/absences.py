"""Absences, as in "2027-07-19 to 2027-07-30, 2027-01-18 13:00-17:00"."""

import datetime as dt
import re
from functools import lru_cache
from typing import NamedTuple

from app.notation.dates import DateOrder, read_periods, write_periods
from app.notation.hours import Span, read_span, write_span
from app.notation.text import simplify

_TIME = r"\d\d?(?:[:h.]\d\d|h)?(?: ?[ap]m)?"
_HOURS = re.compile(
    rf" \(?((?:(?:from|de|von) )?{_TIME}(?: ?[-–] ?| (?:to|a|bis) ){_TIME}"
    rf"|(?:from|until|after|before|des|ab|bis) {_TIME})(?: uhr)?\)?$"
)
_LONGEST = 100


class Absence(NamedTuple):
    first: dt.date
    last: dt.date
    hours: Span | tuple[()]
    """On each of the days. Empty: all day."""

    def covers(self, day: dt.date) -> bool:
        return self.first <= day <= self.last

    def parts(self) -> tuple[str, str, str]:
        last = "" if self.last == self.first else str(self.last)
        return str(self.first), last, write_span(self.hours) if self.hours else ""


@lru_cache(maxsize=4096)
def read_absences(text: str, order: DateOrder | None = None) -> tuple[Absence, ...]:
    parts = filter(None, map(str.strip, re.split(r"[,;\n]", text)))
    return tuple(sorted({_read_absence(part, order) for part in parts}))


def write_absences(absences: tuple[Absence, ...]) -> str:
    return ", ".join(
        f"{write_periods(((first, last),))} {write_span(hours) if hours else ''}".strip()
        for first, last, hours in absences
    )


def without_hours(text: str) -> str:
    return _HOURS.sub("", simplify(text).strip())


def _read_absence(text: str, order: DateOrder | None) -> Absence:
    if len(text) > _LONGEST:
        raise ValueError(f'"{text:.40}…" is not an absence; write it like 2027-01-18 13:00-17:00')
    days, hours = without_hours(text), _HOURS.search(simplify(text))
    # A date may end in a time, which `read_periods` would drop.
    if not days or any(time.strip("0:") for time in re.findall(r"\d\d?:[\d:]+", days)):
        raise ValueError(f'"{text}" needs days, then hours, like 2027-01-18 13:00-17:00')
    ((first, last),) = read_periods(days, order)
    return Absence(first, last, read_span(hours[1]) if hours else ())
