import datetime as dt
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from app.notation.clock import DAY, HOUR, read_duration
from app.notation.hours import Span, read_hours
from app.notation.seasons import (
    Season,
    read_part_of_year,
    read_weekdays,
    write_part_of_year,
)
from app.records.schemas import (
    Duration,
    Hours,
    Line,
    Minutes,
    Names,
    Percent,
    Quantity,
    Weekdays,
    respelled,
)
from solvers.documents import Document
from solvers.errors import InputError

RestChoice = Literal["none", "swiss", "eu", "thesis", "own"]
REST_LABELS: dict[RestChoice, str] = {
    "none": "None",
    "swiss": "Swiss (ARV 1)",
    "eu": "EU (561/2006)",
    "thesis": "Swiss, as in 1996",
    "own": "Our own",
}
PauseMinutes = Annotated[int, Field(ge=1, le=1440)]
PartOfYear = Annotated[
    Line, respelled(read_part_of_year, write_part_of_year), Field(examples=["1 Dec to 28 Feb"])
]

_MOST_SPANS = 30  # each comes up to three times in a day's problem
_SHORTEST_STINT = HOUR // 4
_NEEDS = {
    "driving_limit": ("driving_rest_min",),
    "driving_rest_min": ("driving_limit",),
    "split_first_min": ("split_second_min", "driving_limit"),
    "split_second_min": ("split_first_min",),
    "work_limit": ("work_rest_min",),
    "work_rest_min": ("work_limit",),
    "daily_pauses": ("work_limit",),
}


class Recurring(Document):
    """Certain hours of certain days, for certain vehicles. What is null means all."""

    hours: Hours = None
    weekdays: Weekdays = Field(None, description="Those on which the hours begin.")
    season: PartOfYear = None
    types: Names = None

    @model_validator(mode="after")
    def _means_something(self) -> Self:
        if not self.spans:
            raise InputError("hours", "must be like 07:00-09:00, or empty for the whole day")
        if self.types == []:
            raise InputError("types", "must name a type, or be left out for all")
        return self

    @property
    def spans(self) -> tuple[Span, ...]:
        return read_hours(self.hours) if self.hours else ((0, DAY),)

    def holds_on(self, day: dt.date) -> bool:
        first, last = read_part_of_year(self.season or "1 Jan to 31 Dec")
        return Season(first, last, read_weekdays(self.weekdays or ""), ()).covers(day)


class DrivingBan(Recurring):
    @model_validator(mode="after")
    def _ends(self) -> Self:
        if not (self.hours or self.weekdays or self.season):
            raise InputError("hours", "is required, unless weekdays or a season are given")
        return self


class Speed(Recurring):
    percent: float = Field(ge=5, le=300, description="Of the usual speed. Overlaps multiply.")


class DailyPause(Document):
    """A day of more than `work` needs pauses of `minutes` in all."""

    work: Duration
    minutes: PauseMinutes

    @model_validator(mode="after")
    def _has_work(self) -> Self:
        if self.work is None:
            raise InputError("work", "is required")
        return self


class OwnRests(Document):
    """The parameters of the rest rules named `own`."""

    driving_limit: Duration = None
    driving_rest_min: PauseMinutes | None = None
    split_first_min: PauseMinutes | None = None
    split_second_min: PauseMinutes | None = None
    work_limit: Duration = None
    work_rest_min: PauseMinutes | None = None
    enough_min: PauseMinutes | None = Field(None, description="A shorter pause that also counts.")
    daily_driving: Duration = None
    daily_pauses: list[DailyPause] = Field([], max_length=4)

    @model_validator(mode="after")
    def _parts_are_whole(self) -> Self:
        for name, others in _NEEDS.items():
            for other in others:
                if getattr(self, name) and not getattr(self, other):
                    raise InputError(other, "is required, to go with the other values")
        for name in ("driving_limit", "work_limit"):
            if (limit := getattr(self, name)) and read_duration(limit) < _SHORTEST_STINT:
                raise InputError(name, "must be 15 minutes or more")
        return self

    @property
    def has_own_rests(self) -> bool:
        return bool(self.driving_limit or self.work_limit or self.daily_driving)


class Rules(OwnRests):
    """All are off until set. Vehicles, customers and orders may differ from them."""

    rest_rules: RestChoice = "none"
    reload_min: Minutes = Field(30, description="For vehicles that may make several trips.")
    lateness_min: Minutes = 0
    lateness_price: Quantity = Field(0, description="For an hour.")
    overtime_min: Minutes = 0
    overtime_price: Quantity = Field(0, description="For an hour.")
    overload_percent: Percent = 0
    overload_price: Quantity = Field(0, description="For a tonne.")
    carrier_per_order: Quantity = Field(0, description="With all three at 0 there is no tariff.")
    carrier_per_tonne: Quantity = 0
    carrier_per_km: Quantity = Field(0, description="Straight from the nearest depot.")
    balance: Literal["off", "light", "firm"] = "off"
    no_driving: list[DrivingBan] = Field([], max_length=_MOST_SPANS)
    speeds: list[Speed] = Field([], max_length=_MOST_SPANS)

    @model_validator(mode="after")
    def _can_be_planned_with(self) -> Self:
        if self.rest_rules == "own" and not self.has_own_rests:
            raise InputError("rest_rules", "our own rules need a limit on driving or on work")
        for name in ("no_driving", "speeds"):
            if sum(len(rule.spans) for rule in getattr(self, name)) > _MOST_SPANS:
                raise InputError(name, f"has over {_MOST_SPANS} spans of hours")
        return self

    @property
    def has_tariff(self) -> bool:
        return bool(self.carrier_per_order or self.carrier_per_tonne or self.carrier_per_km)

    @property
    def named_types(self) -> set[str]:
        return {name for rule in (*self.no_driving, *self.speeds) for name in rule.types or ()}
