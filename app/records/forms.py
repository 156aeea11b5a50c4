"""A form's fields as typed, and as values. A form is read like one row of a sheet."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, Request
from pydantic import ValidationError
from starlette.datastructures import FormData

from app.notation.clock import write_time
from app.notation.dates import read_periods
from app.notation.hours import read_breaks
from app.notation.seasons import join_season, read_seasons
from app.notation.text import tidy
from app.records.schemas import Values
from app.sheets.cells import Habits
from app.sheets.columns import Column
from solvers.documents import Document, describe_fault


async def _form_data(request: Request) -> FormData:
    return await request.form(max_fields=20_000)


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
}


def _split(texts: Mapping[str, str]) -> dict[str, list[tuple[str, ...]]]:
    return {
        name: list(REPEATERS[name].split(texts[name])) for name in REPEATERS.keys() & texts.keys()
    }


@dataclass
class Form:
    texts: dict[str, str] = field(default_factory=dict)
    rows: dict[str, list[tuple[str, ...]]] = field(default_factory=dict)
    vehicles: list[str] | None = None
    """The ticked names of an accessibility list, or None for all."""
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def showing(cls, values: Values, columns: Iterable[Column]) -> "Form":
        texts = {c.name: c.write(values[c.name]) for c in columns if c.name in values}
        return cls(texts, _split(texts), values.get("allowed_vehicles"))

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
            cells = [tidy(str(cell)) for cell in data.getlist(name)]
            rows = zip(*(cells[n :: repeater.width] for n in range(repeater.width)), strict=False)
            form.rows[name] = [row for row in rows if any(row)]
            form.texts[name] = "; ".join(repeater.join_row(*row) for row in form.rows[name])
        if data.get("access") == "some":
            form.vehicles = [str(name) for name in data.getlist("allowed_vehicles")]
        return form

    def read(self, schema: type[Document], columns: Iterable[Column]) -> Values:
        """The values of the fields that were sent. Every fault goes into `errors`."""
        fields, values = schema.model_fields, {}
        for column in columns:
            if column.name in fields and column.name in self.texts:
                try:
                    text = tidy(self.texts[column.name])
                    values[column.name] = column.read(text, Habits()) if text else None
                except ValueError as error:
                    self.errors[column.name] = str(error)
        if "allowed_vehicles" in fields:
            values["allowed_vehicles"] = self.vehicles
        try:
            checked = schema.model_validate({k: v for k, v in values.items() if v is not None})
        except ValidationError as error:
            for fault in map(describe_fault, error.errors()):
                self.errors.setdefault(fault.place, fault.cause.removeprefix("input "))
            return {}
        return checked.model_dump(include=set(values))
