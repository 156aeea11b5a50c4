"""The fields of records. Hours and dates are text, as in a sheet, and kept in one spelling."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import AfterValidator, ConfigDict, Field, model_validator

from app.notation.clock import read_duration, read_time, write_time
from app.notation.dates import read_periods, write_periods
from app.notation.hours import (
    read_breaks,
    read_hours,
    read_span,
    write_breaks,
    write_hours,
    write_span,
)
from app.notation.seasons import read_seasons, read_weekdays, write_seasons, write_weekdays
from app.notation.text import fold, one_line, tidy
from solvers import limits
from solvers.documents import Document
from solvers.errors import InputError

Parsed = TypeVar("Parsed")
Values = dict[str, Any]

ADDRESS = ("address", "postcode", "locality")


def respelled(read: Callable[[str], Parsed], write: Callable[[Parsed], str]) -> AfterValidator:
    """Checks a text by reading it, and keeps it as we would write it."""

    @lru_cache(maxsize=1024)
    def respell(text: str | None) -> str | None:
        return (write(read(text)) or None) if text and text.strip() else None

    return AfterValidator(respell)


def in_plain_words(cause: str) -> str:
    """One of Pydantic's messages, for someone who fills in a form or a sheet."""
    cause = re.sub(r"valid (number|integer), [a-z ]+", r"\1", cause.removeprefix("input "), count=1)
    return cause.replace("be a integer", "be a whole number")


def _identifier(text: str) -> str:
    if not (identifier := one_line(text)):
        raise ValueError("is required")
    return identifier


Id = Annotated[str, Field(max_length=200), AfterValidator(_identifier)]
Line = Annotated[str | None, Field(max_length=500), respelled(one_line, str)]
Text = Annotated[str | None, Field(max_length=20_000), respelled(tidy, str)]
Hours = Annotated[
    Line,
    respelled(read_hours, write_hours),
    Field(examples=["08:00-11:30, 13:30-16:00", "closed"]),
]
Shift = Annotated[Line, respelled(read_span, write_span), Field(examples=["05:00-20:00"])]
Duration = Annotated[Line, respelled(read_duration, write_time), Field(examples=["10:15"])]
Breaks = Annotated[
    Line, respelled(read_breaks, write_breaks), Field(examples=["60 min 11:45-13:00"])
]
Periods = Annotated[
    Text,
    respelled(read_periods, write_periods),
    Field(examples=["2027-01-02, 2027-07-19 to 2027-07-30"]),
]
Seasons = Annotated[
    Text,
    respelled(read_seasons, write_seasons),
    Field(examples=["1 Jun to 30 Sep, Mon-Fri: 06:00-12:00"]),
]
Time = Annotated[Line, respelled(read_time, write_time), Field(examples=["10:30"])]
Weekdays = Annotated[Line, respelled(read_weekdays, write_weekdays), Field(examples=["Mon-Fri"])]
Names = Annotated[list[Id] | None, limits.VEHICLES]
Percent = Annotated[float, Field(ge=0, le=100)]
Quantity = Annotated[float, Field(ge=0, le=10_000_000)]
Minutes = Annotated[float, Field(ge=0, le=1440)]


class RecordFields(Document):
    model_config = ConfigDict(from_attributes=True)
    searched: ClassVar[tuple[str, ...]] = ("id",)

    id: Id
    retired: bool = Field(False, description="Kept, but left out of plans.")

    @classmethod
    def merged(cls, old: Mapping[str, Any], changes: Mapping[str, Any]) -> Values:
        return {**old, **changes}

    @classmethod
    def row(cls, values: Values) -> Values:
        """The columns of the table."""
        words = " ".join(filter(None, (values[name] for name in cls.searched)))
        return {**values, "search_text": fold(words)}


class LatenessFields(RecordFields):
    lateness_min: Minutes | None = Field(None, description="Null: as usual. 0: never late.")
    lateness_price: Quantity | None = Field(None, description="For an hour. Null: as usual.")


class SiteFields(RecordFields):
    address: Line = None
    postcode: Line = None
    locality: Line = None
    lat: Annotated[float, Field(ge=-90, le=90)] | None = None
    lon: Annotated[float, Field(ge=-180, le=180)] | None = None
    approximate: bool = Field(False, description="The position is the middle of the locality.")

    @model_validator(mode="after")
    def _coordinates_come_in_pairs(self) -> Self:
        if (self.lat is None) != (self.lon is None):
            missing = "lat" if self.lat is None else "lon"
            raise InputError(missing, "is required, since the other coordinate is given")
        return self

    @classmethod
    def merged(cls, old: Mapping[str, Any], changes: Mapping[str, Any]) -> Values:
        """A new position is exact, and one that came from the old locality goes with it."""
        new = {**old, **changes}
        if old.get("lat") is None:
            return new
        if (new["lat"], new["lon"]) != (old["lat"], old["lon"]):
            return new | {"approximate": False}
        if old["approximate"] and any(new[name] != old[name] for name in ("postcode", "locality")):
            return new | {"lat": None, "lon": None, "approximate": False}
        return new
