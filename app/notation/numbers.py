"""Numbers with either decimal mark, with grouped thousands, and with units."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from app.notation.text import simplify

DecimalMark = Literal[".", ","]

_LONGEST_NUMBER = 80
_NUMBER_AND_UNIT = re.compile(
    r"(?P<before>[^\d+.,-]*|s?fr\. ?)(?P<digits>[+-]?[.,]?\d(?:[\d.,' ]*\d)?(?:e[+-]?\d+)?)"
    r"(?:\.-*|,-+)?(?P<after>.*)"
)
_PLAIN = re.compile(r"-?\d+([.,](\d\d?|\d{4,}))?")
_TYPOGRAPHY = str.maketrans({"’": "'", "‘": "'", "`": "'", "−": "-", "–": "-", "—": "-"})
_GROUPED_BY: dict[DecimalMark, str] = {".": ",", ",": "."}
_WRITTEN_WITH = {
    mark: re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}([{group}' ]\d{{3}})+|0[' ]\d{{3}})([{mark}]\d+)?(e[+-]?\d+)?"
    )
    for mark, group in _GROUPED_BY.items()
}


def readings(digits: str) -> dict[DecimalMark, float]:
    """The number's value under each decimal mark that it could be written with."""
    return {
        mark: float(re.sub(rf"[^\de+\-{mark}]", "", digits).replace(",", "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(digits)
    }


def _split(text: str) -> tuple[str, str] | None:
    """The digits of a cell, and the unit on either side of them."""
    if len(text) > _LONGEST_NUMBER:
        return None
    found = _NUMBER_AND_UNIT.fullmatch(simplify(text).translate(_TYPOGRAPHY).strip())
    if not found:
        return None
    return found["digits"], (found["before"] + found["after"]).replace(" ", "").rstrip(".")


def decimal_mark(cells: Iterable[str]) -> DecimalMark | None:
    """The mark that the cells agree on, going by those that can be read in only one way."""
    marks: set[DecimalMark] = set()
    for cell in cells:
        if plain := _PLAIN.fullmatch(cell):
            marks.update(mark for mark in _GROUPED_BY if mark in plain[0])
        elif parts := _split(cell):
            possible = readings(parts[0])
            if len(possible) == 1:
                marks.update(possible)
    return marks.pop() if len(marks) == 1 else None


def mark_beside_groups(cells: Iterable[str]) -> DecimalMark | None:
    """Beside a plain 840, 1.260 is thousands: decimals would show on both, or drop the zero."""
    written = {parts[0] for parts in map(_split, cells) if parts}
    marks = {
        mark
        for mark, group in _GROUPED_BY.items()
        if any(re.fullmatch(rf"[1-9]\d{{0,2}}[{group}]\d\d0", digits) for digits in written)
    }
    has_hundreds = any(re.fullmatch(r"[1-9]\d\d", digits) for digits in written)
    return marks.pop() if has_hundreds and len(marks) == 1 else None


@dataclass(frozen=True)
class Measure:
    """A kind of number: the units it may come in, and the range in which it is likely."""

    units: Mapping[str, float] = field(default_factory=dict)
    likely: tuple[float, float] = (0, 1e9)

    def read(
        self,
        cell: str | float,
        unit: str | None = None,
        marks: tuple[DecimalMark | None, DecimalMark | None] = (None, None),
    ) -> float:
        """The value in our unit. `marks` are those of the cell's column and of its file."""
        value = self._value(cell, self.units[unit] if unit else 1, marks)
        if not math.isfinite(value):
            raise ValueError(f'"{cell!s:.40}" is too large a number')
        return value

    def _value(
        self, cell: str | float, scale: float, marks: tuple[DecimalMark | None, DecimalMark | None]
    ) -> float:
        if not isinstance(cell, str):
            return round(cell * scale, 9)
        if _PLAIN.fullmatch(cell):
            return round(float(cell.replace(",", ".")) * scale, 9)
        digits, own_unit = _split(cell) or ("", "")
        possible = readings(digits) if digits else {}
        if not possible:
            raise ValueError(f'"{cell}" is not a number')
        if own_unit:
            if own_unit not in self.units:
                raise ValueError(f'"{cell}" is not a number in a unit that this column takes')
            scale = self.units[own_unit]
        values = {mark: round(value * scale, 9) for mark, value in possible.items()}
        return self._choose(cell, values, *marks)

    def _choose(
        self,
        cell: str,
        values: dict[DecimalMark, float],
        of_column: DecimalMark | None,
        of_file: DecimalMark | None,
    ) -> float:
        low, high = min(values.values()), max(values.values())
        if low == high:
            return low
        if of_column:
            return values[of_column]
        likely = [value for value in (low, high) if self.likely[0] <= abs(value) <= self.likely[1]]
        if len(likely) == 1:
            return likely[0]
        if of_file:
            return values[of_file]
        raise ValueError(
            f'"{cell}" could be {low:g} or {high:g}; '
            "write it another way, or set the import's decimal mark"
        )


def unmistakable(digits: str) -> str:
    """Digits that can be read in only one way: 1.125 gets a zero, so as not to be 1125."""
    return digits + "0" if len(set(readings(digits).values())) > 1 else digits


def _units(*scales: tuple[float, str]) -> dict[str, float]:
    return {name: scale for scale, names in scales for name in names.split()}


_MASS = _units(
    (1, "kg kgs kilo kilos kilogram kilograms kilogramme kilogrammes kilogramm"),
    (1000, "t to tonne tonnes tonnen ton tons tonnage"),
    (0.001, "g gram grams grammes gramm"),
    (0.45359237, "lb lbs pounds"),
)
_CURRENCIES = "chf fr frs sfr eur euro euros usd gbp € $ £"

WEIGHT = Measure(_MASS, likely=(0, 100_000))
PAYLOAD = Measure(_MASS, likely=(50, 100_000))
VOLUME = Measure(
    _units((1, "m3 m^3 cbm"), (0.001, "l litre litres liter liters dm3"), (0.1, "hl")),
    likely=(0, 500),
)
MINUTES = Measure(
    _units(
        (1, "min mins mn minute minutes minuten ' min/t min/tonne"),
        (60, "h hours heures std stunden"),
        (1 / 60, "s sec seconds secondes sekunden"),
    ),
    likely=(0, 900),
)
DISTANCE = Measure(_units((1, "km"), (0.001, "m"), (1.609344, "mi miles")), likely=(10, 9000))
MONEY = Measure(_units((1, _CURRENCIES)), likely=(10, 9000))
RATE = Measure(
    _units((1, "km"), *((1, f"{name} {name}/km {name}/h") for name in _CURRENCIES.split())),
    likely=(0, 900),
)
LATITUDE = Measure(_units((1, "° deg n °n"), (-1, "s °s")), likely=(0, 180))
LONGITUDE = Measure(_units((1, "° deg e °e"), (-1, "w °w")), likely=(0, 180))
COUNT = Measure()
