"""The problem document: places, vehicles, orders and the travel between them.

Times are seconds from midnight of the plan's day, and distances are metres.
"""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from solvers import limits
from solvers.documents import Document, refuse_repeats, require_known
from solvers.errors import InputError
from solvers.routing.links import Links
from solvers.routing.quantities import LARGEST, Amount, Load, Matrix, Name, Window, Windows
from solvers.routing.rest_rules import PRESETS, Preset, RestRules
from solvers.routing.rules import (
    Allowance,
    Balancing,
    Driver,
    PassingPoint,
    Precedence,
    Reloading,
    SpeedPeriod,
)

_LONGEST_TIMED_LEG = 7 * 86_400  # rests are laid along a leg one by one


class Location(Document):
    """A place: on the globe with `lat` and `lon`, or on a plain canvas with `x` and `y`."""

    id: Name
    name: str | None = None
    address: str | None = None
    lat: Annotated[float, Field(ge=-90, le=90)] | None = None
    lon: Annotated[float, Field(ge=-180, le=180)] | None = None
    x: Annotated[float, Field(ge=-LARGEST, le=LARGEST)] | None = None
    y: Annotated[float, Field(ge=-LARGEST, le=LARGEST)] | None = None

    @model_validator(mode="after")
    def _coordinates_come_in_pairs(self) -> Self:
        if (self.lat is None) != (self.lon is None) or (self.x is None) != (self.y is None):
            raise ValueError("has only one of its two coordinates")
        return self


class Break(Document):
    """A rest that starts inside its window."""

    id: Name
    window: Window
    duration: Amount

    def is_owed(self, departure: float, end: float) -> bool:
        """It is not if it fits before the route or after it."""
        return departure < self.window[0] + self.duration and end > self.window[1]


class Vehicle(Document):
    id: Name
    type: str | None = None
    profile: Name = "default"
    start: Name
    end: Name | None = Field(None, description="Left out: `start`. Null: the last stop.")
    capacity: Load = Field(default_factory=dict)
    shift: Window | None = None
    max_work: Amount | None = None
    max_driving: Amount | None = None
    max_distance: Amount | None = None
    fixed_cost: Amount = 0
    cost_per_km: Amount = 1
    cost_per_hour: Amount = 0
    breaks: Annotated[tuple[Break, ...], limits.BREAKS] = ()
    reloading: Reloading | None = Field(None, description="Null: one trip.")
    rest_rules: Preset | RestRules | None = None
    no_driving: Windows = ()
    via: Annotated[tuple[PassingPoint, ...], limits.BREAKS] = ()
    hired: bool = Field(False, description="A carrier's vehicle, which comes with its driver.")
    overtime: Allowance | None = Field(None, description="Past `max_work` or the shift's end.")
    overload: Annotated[dict[Name, Allowance], limits.UNITS] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _returns_by_default(cls, data: Any) -> Any:
        if isinstance(data, dict) and "start" in data:
            return {"end": data["start"], **data}
        return data

    @field_validator("breaks")
    @classmethod
    def _breaks_are_in_order(cls, breaks: tuple[Break, ...]) -> tuple[Break, ...]:
        refuse_repeats("", (rest.id for rest in breaks))
        for first, second in pairwise(breaks):
            if second.window[0] < first.window[1]:
                raise ValueError(f'the window of "{second.id}" must follow that of "{first.id}"')
        return breaks

    @field_validator("rest_rules", mode="before")
    @classmethod
    def _name_the_fault_in_one_form(cls, rules: Any) -> Any:
        if isinstance(rules, str):
            require_known("", "preset", rules, PRESETS)
        return RestRules.parse(rules) if isinstance(rules, dict) else rules

    @model_validator(mode="after")
    def _overload_has_a_capacity(self) -> Self:
        for unit in self.overload:
            require_known("overload", "capacity in", unit, self.capacity)
        return self

    @property
    def reload_location(self) -> str:
        return (self.reloading and self.reloading.location) or self.start


class Order(Document):
    id: Name
    location: Name
    delivery: Load = Field(default_factory=dict)
    pickup: Load = Field(default_factory=dict)
    windows: Windows | None = Field(None, description="Null: any time. Empty: closed.")
    access_time: Amount = 0
    service_time: Amount = 0
    allowed_vehicles: Annotated[tuple[Name, ...] | None, limits.VEHICLES] = Field(
        None, description="Null: all. Empty: none."
    )
    priority: Annotated[int, Field(ge=0, le=3)] = 0
    notes: str | None = None
    release: Amount = Field(0, description="The trip that carries it starts no earlier.")
    position: Literal["first", "last"] | None = None
    lateness: Allowance | None = Field(None, description="Past the end of a window.")
    carrier_price: Amount | None = Field(None, description="Of handing it over. Null: never.")
    on_hold: Name | None = Field(None, description="Why it must not be planned or handed over.")

    @field_validator("windows")
    @classmethod
    def _sort_and_merge(cls, windows: tuple[Window, ...] | None) -> tuple[Window, ...] | None:
        if windows is None:
            return None
        merged: list[Window] = []
        for opens, closes in sorted(windows):
            if merged and opens <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(closes, merged[-1][1]))
            else:
                merged.append((opens, closes))
        return tuple(merged)

    def allows(self, vehicle: Vehicle) -> bool:
        return self.allowed_vehicles is None or vehicle.id in self.allowed_vehicles

    @property
    def is_open(self) -> bool:
        return self.windows != () and self.on_hold is None


class Travel(Document):
    """Arrays in the order of `locations`, a row for each origin; infinity means no road."""

    distance: Matrix
    duration: Matrix

    @property
    def longest_duration(self) -> float:
        return float(self.duration.max(initial=0, where=np.isfinite(self.duration)))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Travel)
            and np.array_equal(self.distance, other.distance)
            and np.array_equal(self.duration, other.duration)
        )


class Problem(Document):
    format: Literal["tournee.routing/1"] = "tournee.routing/1"
    name: str | None = None
    locations: Annotated[tuple[Location, ...], limits.LOCATIONS] = ()
    vehicles: Annotated[tuple[Vehicle, ...], limits.VEHICLES] = ()
    orders: Annotated[tuple[Order, ...], limits.ORDERS] = ()
    drivers: Annotated[tuple[Driver, ...] | None, limits.DRIVERS] = Field(
        None, description="Null: every vehicle comes with its driver."
    )
    precedences: Annotated[tuple[Precedence, ...], limits.ORDERS] = ()
    speeds: Annotated[tuple[SpeedPeriod, ...], limits.WINDOWS] = ()
    balance: Balancing | None = None
    travel: Annotated[dict[Name, Travel] | None, limits.PROFILES] = Field(
        None, description="By profile. Null: estimated."
    )
    travel_source: str | None = Field(None, description="Where `travel` came from.")
    travel_warnings: tuple[str, ...] = Field((), description="Such as a stop far from any road.")

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        refuse_repeats("locations", (location.id for location in self.locations))
        refuse_repeats("vehicles", (vehicle.id for vehicle in self.vehicles))
        refuse_repeats("orders", (order.id for order in self.orders))
        refuse_repeats("drivers", (driver.id for driver in self.drivers or ()))
        places = {location.id for location in self.locations}
        fleet = {vehicle.id for vehicle in self.vehicles}
        for number, vehicle in enumerate(self.vehicles):
            require_known(f"vehicles[{number}].start", "location", vehicle.start, places)
            require_known(
                f"vehicles[{number}].end", "location", vehicle.end or vehicle.start, places
            )
            require_known(
                f"vehicles[{number}].reloading", "location", vehicle.reload_location, places
            )
            for point in vehicle.via:
                require_known(f"vehicles[{number}].via", "location", point.location, places)
            if self.travel is not None:
                require_known(
                    f"vehicles[{number}].profile", "profile", vehicle.profile, self.travel
                )
        for number, order in enumerate(self.orders):
            require_known(f"orders[{number}].location", "location", order.location, places)
            for allowed in order.allowed_vehicles or ():
                require_known(f"orders[{number}].allowed_vehicles", "vehicle", allowed, fleet)
        orders = {order.id for order in self.orders}
        for number, link in enumerate(self.precedences):
            require_known(f"precedences[{number}].first", "order", link.first, orders)
            require_known(f"precedences[{number}].then", "order", link.then, orders)
        Links(self.precedences)
        return self

    @model_validator(mode="after")
    def _units_are_few(self) -> Self:
        loads = [
            *(vehicle.capacity for vehicle in self.vehicles),
            *(load for order in self.orders for load in (order.delivery, order.pickup)),
            *(link.load for link in self.precedences),
        ]
        limits.UNITS.check(len({unit for load in loads for unit in load}), "orders")
        return self

    @model_validator(mode="after")
    def _travel_is_known(self) -> Self:
        size = len(self.locations)
        limits.check_travel(size, len({v.profile for v in self.vehicles}.union(self.travel or ())))
        rests_on_the_road = any(vehicle.rest_rules for vehicle in self.vehicles)
        for profile, tables in (self.travel or {}).items():
            if len(tables.distance) != size or len(tables.duration) != size:
                cause = f"its tables must have {size} rows, one for each location"
                raise InputError(f"travel.{profile}", cause)
            if rests_on_the_road and tables.longest_duration > _LONGEST_TIMED_LEG:
                cause = "with rest rules no leg may take over 7 days; write null for no road"
                raise InputError(f"travel.{profile}.duration", cause)
        for number, order in enumerate(self.orders):
            if rests_on_the_road and order.access_time > _LONGEST_TIMED_LEG:
                cause = "with rest rules it may not be over 7 days"
                raise InputError(f"orders[{number}].access_time", cause)
        for number, location in enumerate(self.locations):
            if self.travel is None and location.lat is None:
                cause = "needs lat and lon, since the problem has no travel tables"
                raise InputError(f"locations[{number}]", cause)
        return self
