"""Readers for each kind of cell that is not a plain number."""

import re
from dataclasses import dataclass

from app.notation import numbers
from app.notation.clock import read_time, write_time
from app.notation.dates import DateOrder, read_date, read_periods, write_periods
from app.notation.numbers import DecimalMark, Measure
from app.notation.text import fold, one_line, read_list, simplify, write_list
from app.sheets.grid import Cell, as_text

NOBODY = "none"

_GROUPED = re.compile(r"(\d{1,3})[,.'’ ](\d{3})|(\d+)[.,]0")
_ROUNDED = re.compile(r"\d[.,]\d+e\+\d\d", re.IGNORECASE)
_SEXAGESIMAL = re.compile(r"(\d+) ?° ?([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:\"|”|''|′′))? ?([nsew]?)")
_PRIORITIES = (
    "normal normale standard low basse niedrig no non nein",
    "high haute elevee hoch important wichtig yes oui ja x",
    "urgent urgente dringend",
    "critical critique kritisch",
)


@dataclass(frozen=True)
class Habits:
    """How the cells around this one are written."""

    unit: str | None = None
    marks: tuple[DecimalMark | None, DecimalMark | None] = (None, None)
    date_order: DateOrder | None = None


def text(cell: Cell, _: Habits) -> str:
    return as_text(cell)


def identifier(cell: Cell, _: Habits) -> str:
    written = one_line(as_text(cell))
    if _ROUNDED.fullmatch(written):
        raise ValueError(f'"{written}" is an id that a spreadsheet has rounded; format it as text')
    return written


def postcode(cell: Cell, _: Habits) -> str:
    """Undoes a number format: 1'040 and 1040.0 are 1040. Sweden's 114 55 stays."""
    found = _GROUPED.fullmatch(as_text(cell))
    return "".join(found.groups("")) if found else as_text(cell)


def time_of_day(cell: Cell, _: Habits) -> str:
    if isinstance(cell, float) and 0 < cell < 1:
        return write_time(round(cell * 1440) * 60)
    return write_time(read_time(as_text(cell)))


def duration(cell: Cell, habits: Habits) -> str:
    written = as_text(cell)
    is_bare = re.fullmatch(r"[\d.,]+", written)
    unit = {1.0: " min", 60.0: " h"}.get(numbers.MINUTES.units.get(habits.unit or "", 0), "")
    return written + unit if is_bare else written


def date(cell: Cell, habits: Habits) -> object:
    return read_date(as_text(cell), habits.date_order)


def periods(cell: Cell, habits: Habits) -> str:
    return write_periods(read_periods(as_text(cell), habits.date_order))


def vehicle_names(cell: Cell, _: Habits) -> list[str] | None:
    written = as_text(cell)
    if simplify(written) in ("all", "any", "tous", "alle", "*"):
        return None
    if not fold(written):
        raise ValueError(f'"{written}" could mean all or none; leave it empty, or write "{NOBODY}"')
    return [] if simplify(written) in (NOBODY, "aucun", "keine") else read_list(written)


def yes_or_no(cell: Cell, _: Habits) -> bool:
    word = fold(as_text(cell))
    if word not in ("yes", "oui", "ja", "true", "vrai", "wahr", "x", "1"):
        if word not in ("no", "non", "nein", "false", "faux", "falsch", "0"):
            raise ValueError(f'"{as_text(cell)}" is neither yes nor no')
        return False
    return True


def priority(cell: Cell, _: Habits) -> int:
    written = simplify(as_text(cell))
    for level, words in enumerate(_PRIORITIES):
        if written in (str(level), f"{level}.0", f"{level},0", *words.split()):
            return level
    raise ValueError(f'"{as_text(cell)}" is not a priority from 0 (normal) to 3')


def latitude(cell: Cell, _: Habits) -> float:
    return _degrees(cell, numbers.LATITUDE)


def longitude(cell: Cell, _: Habits) -> float:
    return _degrees(cell, numbers.LONGITUDE)


def position(cell: Cell, habits: Habits) -> tuple[float, float]:
    """Both coordinates in one cell, as a map's "copy" gives them."""
    written = as_text(cell).strip("()")
    for separator in (r" ?[;/] ?|, ", r"(?<=[\dNS]) (?=[-\d])", ","):
        if len(parts := re.split(separator, written)) == 2:
            if separator == "," and "." not in written:
                break
            return latitude(parts[0], habits), longitude(parts[1], habits)
    raise ValueError(f'"{written}" is not a position; write it like 46.52, 6.63')


def _degrees(cell: Cell, measure: Measure) -> float:
    if found := _SEXAGESIMAL.fullmatch(simplify(as_text(cell))):
        degrees, minutes, seconds = (float(part or 0) for part in found.groups()[:3])
        return measure.read(f"{degrees + minutes / 60 + seconds / 3600:.7f} {found[4]}")
    value = measure.read(cell)
    if abs(value) > 180:
        raise ValueError(f'"{as_text(cell)}" is not in degrees (WGS 84), like 46.52')
    return value


def write(value: object) -> str:
    """A stored value as it is typed in a cell or a form."""
    match value:
        case None | False:
            return ""
        case True:
            return "yes"
        case float():
            return f"{value:.9f}".rstrip("0").rstrip(".")
        case list():
            return write_list(value) or NOBODY
    return str(value)
