"""Opening hours, shifts and breaks."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from app.notation.clock import DAY, HOUR, read_duration, read_time, write_time
from app.notation.dates import WEEKDAY_NAMES, name_number
from app.notation.text import fold, simplify
from solvers import limits

Span = tuple[int, int]

CLOSED = "closed"
_LONGEST_NIGHT = 16 * HOUR
_CLOSED_WORDS = {CLOSED, "ferme", "fermee", "geschlossen", "zu", "ruhetag", "chiuso"}
_ALWAYS_WORDS = {"24h", "24 h", "24 7", "24 24", "24h 24", "all day", "any time", "anytime"}
_ALWAYS_WORDS |= {"toute la journee", "ganztags", "ganztagig", "jederzeit"}
_BETWEEN_SPANS = re.compile(r"[,;/&+|\n]| (?:and|et|und|or|ou|oder) |(?<=[\dh]) (?=\d[^ ]* ?-)")
_DASH = re.compile(r" ?(?:[-‐–—−~]+|\.\.+) ?| (?:to|until|till|a|au|bis) ")
_FROM = re.compile(r"^(?:from|after|de|des|apres|a partir de|von|ab|nach) ")
_UNTIL = re.compile(r"^(?:before|until|by|avant|jusqu.a|bis|vor) ")
_BREAK = re.compile(
    r"(?P<length>\d+ ?h ?\d\d|\d:\d\d|[\d.]+ ?(?:[a-z]+\.?|['’])?):? "
    r"(?:(?:at|a|um|@) )?(?P<when>.*\d.*)"
)


class Pause(NamedTuple):
    """A break of `duration` seconds that starts within `window`."""

    window: Span
    duration: int


def read_span(text: str) -> Span:
    """08:00-11:30. In 22:00-06:00 the end is on the next day."""
    plain = simplify(text).strip(" ()")
    ends = _DASH.split(_FROM.sub("", plain))
    if len(ends) == 1 and _UNTIL.match(plain):
        return 0, read_time(_UNTIL.sub("", plain))
    if len(ends) == 1 and _FROM.match(plain):
        ends.append("24:00")
    if len(ends) != 2 or not all(ends):
        raise ValueError(f'"{text.strip()}" needs a start and an end, like 08:00-11:30')
    start, end = map(read_time, ends)
    if re.search(r"p\.? ?m", ends[1]) and "m" not in ends[0] and start + 12 * HOUR < end:
        start += 12 * HOUR  # as in "1-5 pm"
    if (end < start and _passes_midnight(start, end)) or end == 0 < start:
        end += DAY
    if end < start or end == 0:
        raise ValueError(
            f'"{text.strip()}" does not end after it starts; use the 24-hour clock, '
            "and 26:00 for 02:00 on the next day"
        )
    return start, end


def _passes_midnight(start: int, end: int) -> bool:
    """Tells a night from a slip such as 8:00-5:00."""
    return 12 * HOUR < start < DAY and end < start and end + DAY - start <= _LONGEST_NIGHT


def write_span(span: Span) -> str:
    start, end = span
    if end > DAY and _passes_midnight(start, end - DAY):
        end -= DAY
    return f"{write_time(start)}-{write_time(end)}"


@lru_cache(maxsize=4096)
def read_hours(text: str) -> tuple[Span, ...]:
    """Spans between commas, or "closed", which is no span at all."""
    if fold(text) in _CLOSED_WORDS:
        return ()
    if fold(text) in _ALWAYS_WORDS:
        return ((0, DAY),)
    if name_number(fold(text).partition(" ")[0], WEEKDAY_NAMES) is not None:
        raise ValueError(f'"{text}" names weekdays; give each its own column, such as hours_sat')
    spans = {read_span(part) for part in _BETWEEN_SPANS.split(simplify(text)) if part.strip()}
    if not spans:
        raise ValueError(f'"{text}" is not hours; write them like 08:00-11:30, or "closed"')
    limits.WINDOWS.check(len(spans))
    return tuple(sorted(spans))


def write_hours(spans: tuple[Span, ...]) -> str:
    return ", ".join(map(write_span, spans)) or CLOSED


def read_breaks(text: str) -> tuple[Pause, ...]:
    """As in "30 min 07:30-10:00, 60 min 11:45-13:00". A bare "12:00-13:00" is that very hour."""
    parts = re.split(r"[,;+|\n]| (?:and|et|und) ", simplify(text))
    pauses = sorted(_read_break(part.strip()) for part in parts if part.strip())
    limits.BREAKS.check(len(pauses))
    for first, second in pairwise(pauses):
        if second.window[0] < first.window[1]:
            spans = f"{write_span(first.window)} and {write_span(second.window)}"
            raise ValueError(f"the break windows {spans} overlap")
    return tuple(pauses)


def _read_break(text: str) -> Pause:
    found = _BREAK.fullmatch(text)
    if not found or _DASH.match(" " + found["when"]):
        if not _DASH.search(text):
            raise ValueError(f'"{text}" needs a length and a window, like 30 min 07:30-10:00')
        start, end = read_span(text)
        return Pause((start, start), end - start)
    length, when = found["length"].strip(), found["when"]
    duration = read_duration(f"{length} min" if length.isdigit() else length)
    return Pause(read_span(when if _DASH.search(when) else f"{when}-{when}"), duration)


def write_breaks(pauses: tuple[Pause, ...]) -> str:
    return ", ".join(f"{pause.duration // 60} min {write_span(pause.window)}" for pause in pauses)
