"""A form's fields as typed, and as values. A form is read like one row of a sheet."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, Request
from pydantic import ValidationError
from starlette.datastructures import FormData

from app.drivers.absences import read_absences
from app.fleet.passing_points import join_passing, read_passings
from app.notation.clock import write_time
from app.notation.dates import read_periods
from app.notation.hours import read_breaks
from app.notation.seasons import join_season, read_seasons
from app.notation.text import tidy
from app.records.schemas import Values, in_plain_words
from app.sheets.cells import Habits
from app.sheets.columns import Column
from solvers import limits
from solvers.documents import Document, describe_fault
from solvers.errors import InputError


async def _form_data(request: Request) -> FormData:
    return await request.form(max_fields=limits.FORM_FIELDS.most)


FormDep = Annotated[FormData, Depends(_form_data)]


@dataclass(frozen=True)
class Repeater:
    """A text that the form shows as rows of inputs."""

    width: int
    split: Callable[[str], Iterable[tuple[str, ...]]]
    join_row: Callable[..., str]


_PERIODS = Repeater(
    2,
    lambda text: ((str(a), "" if a == b else str(b)) for a, b in read_periods(text)),
    lambda first, last: f"{first or last} to {last or first}",
)
REPEATERS = {
    "closed_dates": _PERIODS,
    "out_of_service": _PERIODS,
    "seasons": Repeater(4, lambda text: (s.parts() for s in read_seasons(text)), join_season),
    "breaks": Repeater(
        3,
        lambda text: (
            (str(p.duration // 60), *map(write_time, p.window)) for p in read_breaks(text)
        ),
        lambda minutes, first, last: f"{minutes or '?'} {first}-{last or first}",
    ),
    "absences": Repeater(
        3,
        lambda text: (absence.parts() for absence in read_absences(text)),
        lambda first, last, hours: f"{_PERIODS.join_row(first, last)} {hours}",
    ),
    "via": Repeater(3, lambda text: (p.parts() for p in read_passings(text)), join_passing),
}
_TICK_LISTS = ("allowed_vehicles", "vehicle_types")
_IN_A_ROW = re.compile(r"(\w+)\[(\d+)\]\.?(\w*)")


def typed_rows(data: FormData, name: str, width: int) -> list[tuple[str, ...]]:
    """The rows of a repeated field that are not empty."""
    cells = [tidy(str(cell)) for cell in data.getlist(name)]
    rows = zip(*(cells[n::width] for n in range(width)), strict=False)
    return [row for row in rows if any(row)]


def _split(texts: Mapping[str, str]) -> dict[str, list[tuple[str, ...]]]:
    return {
        name: list(REPEATERS[name].split(texts[name])) for name in REPEATERS.keys() & texts.keys()
    }


@dataclass
class Form:
    texts: dict[str, str] = field(default_factory=dict)
    rows: dict[str, list[tuple[str, ...]]] = field(default_factory=dict)
    ticked: dict[str, list[str] | None] = field(default_factory=dict)
    """The names that are ticked in a list, or None for all."""
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def showing(cls, values: Values, columns: Iterable[Column]) -> "Form":
        texts = {c.name: c.write(values[c.name]) for c in columns if c.name in values}
        return cls(texts, _split(texts), {name: values.get(name) for name in _TICK_LISTS})

    @classmethod
    def suggesting(cls, texts: Mapping[str, str]) -> "Form":
        try:
            return cls(dict(texts), _split(texts))
        except ValueError:
            return cls()

    @classmethod
    def typed(cls, data: FormData) -> "Form":
        form = cls({name: str(value) for name, value in data.items()})
        for name, repeater in REPEATERS.items():
            form.rows[name] = typed_rows(data, name, repeater.width)
            form.texts[name] = "; ".join(repeater.join_row(*row) for row in form.rows[name])
        for name in _TICK_LISTS:
            form.texts.pop(name, None)
            is_limited = data.get(f"{name}_scope") == "some"
            form.ticked[name] = list(map(str, data.getlist(name))) if is_limited else None
        return form

    def read(
        self, schema: type[Document], columns: Iterable[Column], also: Values | None = None
    ) -> Values:
        """The values of the fields that were sent. Every fault goes into `errors`."""
        fields = schema.model_fields
        values: Values = {name: self.ticked[name] for name in self.ticked if name in fields}
        for column in columns:
            if column.name in fields and column.name in self.texts:
                try:
                    text = tidy(self.texts[column.name])
                    values[column.name] = column.read(text, Habits()) if text else None
                except ValueError as error:
                    self.errors[column.name] = str(error)
        values |= also or {}
        try:
            checked = schema.model_validate({k: v for k, v in values.items() if v is not None})
        except ValidationError as error:
            for fault in error.errors():
                self.mark(describe_fault(fault))
            return {}
        return checked.model_dump(include=set(values))

    def mark(self, fault: InputError) -> None:
        """A fault at `speeds[1].hours` is one of the field `speeds`, and names its row."""
        name, cause = fault.place, in_plain_words(fault.cause)
        if found := _IN_A_ROW.fullmatch(name):
            name = found[1]
            cause = f"row {int(found[2]) + 1}, {found[3]}: {cause}" if found[3] else cause
        self.errors.setdefault(name, cause)

    def uses(self, *names: str) -> bool:
        """Whether any of the fields holds something, and so must not be folded away."""
        return any(self.texts.get(n) or self.rows.get(n) or n in self.errors for n in names)
