"""The lab document: stations, the steps that every sample goes through, and the robot's times."""

from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers import limits
from solvers.documents import Document, refuse_repeats, suggestion
from solvers.errors import InputError
from solvers.texts import parse_json, read_text

Seconds = Annotated[int, Field(ge=0, le=10**9)]
Matrix = Annotated[tuple[Annotated[tuple[Seconds, ...], limits.STATIONS], ...], limits.STATIONS]


class Station(Document):
    name: str = Field(min_length=1, max_length=200)
    capacity: int | None = Field(None, ge=1, le=10**9, description="Null: unlimited.")
    activation: Literal["implicit", "explicit"] = "implicit"
    blocking: bool = Field(False, description="The robot stays until the sample leaves.")


class Step(Document):
    stations: Annotated[tuple[str, ...], limits.STATIONS] = Field(
        min_length=1, description="Any one of them will do."
    )
    min: Seconds = 0
    max: Seconds | None = None
    reserve_until: int | None = Field(None, description="The step that returns to this place.")

    @model_validator(mode="before")
    @classmethod
    def _read_no_minimum_as_zero(cls, data: object) -> object:
        return {**data, "min": 0} if isinstance(data, dict) and data.get("min") is None else data

    @model_validator(mode="after")
    def _check(self) -> Self:
        refuse_repeats("stations", self.stations)
        if self.max is not None and self.max < self.min:
            raise InputError("max", f"{self.max} s is less than the minimum of {self.min} s")
        return self


class Lag(Document):
    """At most `max` seconds from the end of one active period to the start of a later one."""

    source: int = Field(alias="from", ge=0)
    target: int = Field(alias="to", ge=0)
    max: Seconds


class Lab(Document):
    format: Literal["tournee.lab/1"] = "tournee.lab/1"
    name: str = Field("", max_length=200)
    stations: Annotated[tuple[Station, ...], limits.STATIONS] = Field(min_length=1)
    steps: Annotated[tuple[Step, ...], limits.STEPS] = Field(min_length=2)
    lags: tuple[Lag, ...] = Field((), max_length=limits.STEPS.most)
    fetch: Matrix = Field(description="The empty robot goes to a station and picks up.")
    carry: Matrix | None = Field(
        None, description="It carries and puts down. Null: as `fetch`.", exclude_if=lambda m: not m
    )

    @property
    def last_step(self) -> int:
        return len(self.steps) - 1

    @property
    def input(self) -> str:
        return self.steps[0].stations[0]

    @cached_property
    def index(self) -> dict[str, int]:
        return {station.name: number for number, station in enumerate(self.stations)}

    def station(self, name: str) -> Station:
        return self.stations[self.index[name]]

    def fetch_time(self, source: str, target: str) -> int:
        return self.fetch[self.index[source]][self.index[target]]

    def carry_time(self, source: str, target: str) -> int:
        return (self.carry or self.fetch)[self.index[source]][self.index[target]]

    def can_wait(self, step: int, station: str) -> bool:
        """Whether the active period may be shorter than the stay."""
        return 0 < step < self.last_step and self.station(station).activation == "explicit"

    def check_batch(self, samples: int) -> None:
        if samples < 1:
            raise InputError("samples", f"must be at least 1, not {samples}")
        limits.SAMPLES.check(samples, "samples")
        limits.MOVES.check(samples * self.last_step, "samples")

    @model_validator(mode="after")
    def _check(self) -> Self:
        refuse_repeats("stations", (station.name for station in self.stations))
        self._check_racks()
        for number, step in enumerate(self.steps):
            self._check_step(number, step)
        for number, lag in enumerate(self.lags):
            if not lag.source < lag.target <= self.last_step:
                cause = f"must be a step after {lag.source}, and the last is {self.last_step}"
                raise InputError(f"lags[{number}].to", cause)
        self._check_matrix("fetch", self.fetch)
        if self.carry is not None:
            self._check_matrix("carry", self.carry)
        return self

    def _check_racks(self) -> None:
        if len(self.steps[0].stations) > 1:
            raise InputError("steps[0].stations", "there is one input rack")
        if self.steps[0].min:
            raise InputError("steps[0].min", "must be 0: samples are ready at the input")
        if self.steps[0].reserve_until is not None:
            raise InputError("steps[0].reserve_until", "the input rack keeps no places")

    def _check_step(self, number: int, step: Step) -> None:
        for name in step.stations:
            if name not in self.index:
                cause = f'there is no station "{name}"{suggestion(name, self.index)}'
                raise InputError(f"steps[{number}].stations", cause)
        if (until := step.reserve_until) is None:
            return
        place = f"steps[{number}].reserve_until"
        if not number < until <= self.last_step:
            raise InputError(place, f"must be a later step, and the last is {self.last_step}")
        if not set(step.stations) & set(self.steps[until].stations):
            raise InputError(place, f"step {until} uses none of the stations of step {number}")

    def _check_matrix(self, name: str, matrix: Matrix) -> None:
        size = len(self.stations)
        if len(matrix) != size:
            raise InputError(name, f"has {len(matrix)} rows for {size} stations")
        for number, row in enumerate(matrix):
            if len(row) != size:
                raise InputError(f"{name}[{number}]", f"has {len(row)} times for {size} stations")


def loads(text: str) -> Lab:
    return Lab.parse(parse_json(text))


def load(path: str | Path) -> Lab:
    text = read_text(path)
    try:
        return loads(text)
    except InputError as error:
        raise error.inside(str(path)) from None
