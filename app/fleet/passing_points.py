"""A vehicle's passing points, as in "Weighbridge: 10 min 06:00-18:00; Customs"."""

import re
from typing import NamedTuple

from app.notation.clock import read_duration
from app.notation.hours import Span, read_span, write_span
from app.notation.text import one_line
from solvers import limits

_POINT = re.compile(r'\s*(?:"((?:[^"]|"")*)"|([^:;\n]*))\s*(?::([^;\n]*))?(?:[;\n]|$)')
_LENGTH = re.compile(r"(\d+(?: ?min\w*\.?|$|(?= \d))|[\d.]+ ?h$),? ?(.*)", re.IGNORECASE)


class Passing(NamedTuple):
    place: str
    """The id of a depot."""
    duration: int
    window: Span | None

    def parts(self) -> tuple[str, str, str]:
        minutes = str(self.duration // 60) if self.duration else ""
        return self.place, minutes, write_span(self.window) if self.window else ""


def read_passings(text: str) -> tuple[Passing, ...]:
    found = [parts for parts in _POINT.findall(text) if any(parts)]
    if len(found) > limits.BREAKS.most:
        raise ValueError(f"has over {limits.BREAKS.most} passing points")
    return tuple(
        _read_passing(one_line(quoted.replace('""', '"') or bare), details.strip())
        for quoted, bare, details in found
    )


def write_passings(passings: tuple[Passing, ...]) -> str:
    return "; ".join(join_passing(*passing.parts()) for passing in passings)


def join_passing(place: str, minutes: str, hours: str) -> str:
    name = '"{}"'.format(place.replace('"', '""')) if re.search('[:;"]', place) else place
    details = f"{minutes + ' min' if minutes.isdigit() else minutes} {hours}".strip()
    return f"{name}: {details}" if details else name


def _read_passing(place: str, details: str) -> Passing:
    if not place:
        raise ValueError("needs a place, like Weighbridge: 10 min 06:00-18:00")
    length, hours = found.groups() if (found := _LENGTH.fullmatch(details)) else ("0", details)
    duration = read_duration(f"{length} min" if length.isdigit() else length)
    return Passing(place, duration, read_span(hours) if hours else None)
